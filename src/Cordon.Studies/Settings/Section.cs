using System.Diagnostics;
using Cordon.Models;

namespace Cordon.Studies.Settings;

/// <summary>A table with known keys. A default that is used is written back, so that the tree becomes the resolved study.</summary>
internal sealed class Section
{
    private readonly SettingMap entries;
    private readonly KeyTable keys;

    public Section(Setting table, KeyTable keys)
    {
        Table = table;
        entries = table.Entries();
        this.keys = keys;
        table.RequireNames(keys.TakesWholeKeys ? [.. keys.Names, .. entries.Keys.Where(key => key.Contains('.'))] : keys.Names);
    }

    public Setting Table { get; }

    public Setting? this[string key] =>
        keys.Has(key) ? entries.GetValueOrDefault(key) : throw new UnreachableException($"{key} is not declared.");

    /// <param name="example">A value to show in the remedy.</param>
    public Setting Require(string key, string example) =>
        this[key] ?? throw new InputException(Table.At, $"{Table.KeyOf(key)} is missing", $"Add it, as in {key} = {example}");

    /// <summary>A number within the key's declared bounds; null if it is not given.</summary>
    public double? Number(string key) => this[key]?.Number(BoundsOf(key));

    public double Number(string key, double fallback) => OrDefault(key, fallback).Number(BoundsOf(key));

    /// <summary>A whole number within the key's declared bounds; null if it is not given.</summary>
    public int? Count(string key) => this[key]?.Count((int)BoundsOf(key).Least, (int)BoundsOf(key).Most);

    public int Count(string key, int fallback) => OrDefault(key, (long)fallback).Count((int)BoundsOf(key).Least, (int)BoundsOf(key).Most);

    public bool Flag(string key, bool fallback) => OrDefault(key, fallback).Flag();

    public T Choice<T>(string key, T fallback)
        where T : struct, Enum => OrDefault(key, Setting.Word(fallback)).Choice<T>();

    /// <summary>A table that may be left out, and then has its defaults.</summary>
    public Setting TableOrEmpty(string key) => OrDefault(key, new SettingMap());

    public Setting OrDefault(string key, object fallback) =>
        this[key] ?? (entries[key] = new Setting(Table.KeyOf(key), Table.At, fallback));

    private Bounds BoundsOf(string key) => keys[key].Numbers ?? throw new UnreachableException($"{key} is not declared as a number.");
}
