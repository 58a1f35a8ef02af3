using Cordon.Models.People;

namespace Cordon.Studies.Settings;

/// <summary>One value for all, or a table of values by name. Values are checked at once, and names when the population is known.</summary>
internal class Named<T>
{
    private readonly (string? Name, Setting Setting, T Value)[] entries;

    public Named(Setting setting, Func<Setting, T> read)
    {
        Setting = setting;
        entries = setting.IsTable
            ? [.. setting.Entries().Select(entry => ((string?)entry.Key, entry.Value, read(entry.Value)))]
            : [(null, setting, read(setting))];
    }

    public Setting Setting { get; }

    /// <summary>A value for each name; <paramref name="fallback"/> serves those that the table leaves out.</summary>
    public T[] For(IReadOnlyList<string> names, string noun, T fallback) =>
        Fill(names, names, noun, (i, name) => names[i] == name, _ => fallback);

    /// <summary>A value for each group. In a product, a factor's name means all its groups; of two that do, the later holds.</summary>
    public T[] For(Groups groups, T fallback) => Fill(groups.Names, groups.Handles, "group", groups.Answers, _ => fallback);

    /// <summary>The same, for a table that must leave out no group.</summary>
    public T[] For(Groups groups) => Fill(groups.Names, groups.Handles, "group", groups.Answers, name =>
        throw Setting.Error($"has no value for group '{name}'", "Add it, or give one value for all"));

    private T[] Fill(IReadOnlyList<string> names, IReadOnlyList<string> handles, string noun, Func<int, string, bool> means, Func<string, T> missing)
    {
        foreach (var (name, setting, _) in entries.Where(entry => entry.Name is not null)) setting.Locate(name!, handles, noun);
        return
        [
            .. names.Select((name, i) => Array.FindLastIndex(entries, entry => entry.Name is null || means(i, entry.Name)) is >= 0 and var found
                ? entries[found].Value
                : missing(name)),
        ];
    }
}

/// <summary>One number for all, or a table of numbers by name.</summary>
internal sealed class NamedNumbers(Setting setting, Bounds bounds) : Named<double>(setting, value => value.Number(bounds))
{
    /// <summary>Numbers that must come as a table.</summary>
    public static NamedNumbers Table(Setting setting, Bounds bounds)
    {
        setting.Entries();
        return new NamedNumbers(setting, bounds);
    }

    /// <summary>Counts of people by group. One number is shared among the groups by their size, and so is that of a factor's group.</summary>
    public double[] SharedAmong(Groups groups)
    {
        var counts = new double[groups.Count];
        foreach (var (name, entry) in Setting.IsTable ? Setting.Entries() : new SettingMap { [""] = Setting })
        {
            if (Setting.IsTable) entry.Locate(name, groups.Handles, "group");
            var meant = Enumerable.Range(0, groups.Count).Where(group => !Setting.IsTable || groups.Answers(group, name)).ToArray();
            var (count, people) = (entry.Number(Bounds.Any), meant.Sum(groups.SizeOf));
            foreach (var group in meant) counts[group] += people > 0 ? count * groups.SizeOf(group) / people : count;
        }

        return counts;
    }
}
