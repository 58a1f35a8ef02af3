using System.Diagnostics;
using Cordon.Models;

namespace Cordon.Studies.Settings;

/// <summary>A table with known keys. A default that is used is written back, so that the tree becomes the resolved study.</summary>
internal sealed class Section
{
    private readonly SettingMap entries;
    private readonly string[] keys;

    public Section(Setting table, string[] keys)
    {
        (Table, entries, this.keys) = (table, table.Entries(), keys);
        foreach (var (key, setting) in entries)
        {
            if (keys.Contains(key)) continue;
            throw new InputException(setting.At, $"unknown key {Spelling.Quote(setting.Key)}", Spelling.Suggest(key, keys));
        }
    }

    public Setting Table { get; }

    public Setting? this[string key] =>
        keys.Contains(key) ? entries.GetValueOrDefault(key) : throw new UnreachableException($"{key} is not declared.");

    /// <param name="example">A value to show in the remedy.</param>
    public Setting Require(string key, string example) =>
        this[key] ?? throw new InputException(Table.At, $"{Table.KeyOf(key)} is missing", $"Add it, as in {key} = {example}");

    public double Number(string key, double fallback, Bounds bounds) => OrDefault(key, fallback).Number(bounds);

    public int Count(string key, int fallback, int least, int most) => OrDefault(key, (long)fallback).Count(least, most);

    public bool Flag(string key, bool fallback) => OrDefault(key, fallback).Flag();

    public T Choice<T>(string key, T fallback)
        where T : struct, Enum => OrDefault(key, Setting.Word(fallback)).Choice<T>();

    /// <summary>A table that may be left out, and then has its defaults.</summary>
    public Setting TableOrEmpty(string key) => OrDefault(key, new SettingMap());

    public Setting OrDefault(string key, object fallback) =>
        this[key] ?? (entries[key] = new Setting(Table.KeyOf(key), Table.At, fallback));
}
