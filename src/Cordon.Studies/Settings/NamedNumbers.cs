namespace Cordon.Studies.Settings;

/// <summary>
/// One number for all, or a table of numbers by name. Numbers are checked at once, and names when the population is known.
/// </summary>
internal sealed class NamedNumbers
{
    private readonly double? forAll;
    private readonly (string Name, Setting Setting, double Value)[] byName = [];

    public NamedNumbers(Setting setting, Bounds bounds)
    {
        Setting = setting;
        if (setting.IsTable) byName = [.. setting.Entries().Select(entry => (entry.Key, entry.Value, entry.Value.Number(bounds)))];
        else forAll = setting.Number(bounds);
    }

    public Setting Setting { get; }

    /// <summary>Numbers that must come as a table.</summary>
    public static NamedNumbers Table(Setting setting, Bounds bounds)
    {
        setting.Entries();
        return new NamedNumbers(setting, bounds);
    }

    /// <param name="fallback">For names that the table leaves out; null if it must have all.</param>
    public double[] For(IReadOnlyList<string> names, string noun, double? fallback)
    {
        var values = names.Select(_ => forAll ?? fallback).ToArray();
        foreach (var (name, setting, value) in byName) values[setting.Locate(name, names, noun)] = value;
        return
        [
            .. values.Select(
                (value, i) => value ?? throw Setting.Error($"has no value for {noun} '{names[i]}'", "Add it, or give one number for all")),
        ];
    }
}
