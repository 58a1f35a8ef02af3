using System.Text.RegularExpressions;
using Cordon.Models;

namespace Cordon.Studies.Settings;

/// <summary>Applies --set section.key=value to a study's tree, before anything is read from it.</summary>
internal static partial class Overrides
{
    public static void Apply(Setting root, string assignment, string? source = null)
    {
        var at = new Location(source ?? $"--set {assignment}");
        if (Assignment().Match(assignment) is not { Success: true } match)
            throw new InputException(at, "this is no assignment", "Write it as --set section.key=value");

        Put(root, match, ValueOf("value", match.Groups["value"].Value.Trim(), at));
    }

    /// <summary>Gives a key, written as for --set, a copy of this value.</summary>
    public static void Put(Setting root, string key, Setting value) => Put(
        root,
        Assignment().Match($"{key}=") is { Success: true } match && match.Groups["value"].Length == 0
            ? match
            : throw new InputException(value.At, $"{Spelling.Quote(key)} is no key", "Write it as section.key"),
        value);

    private static void Put(Setting root, Match match, Setting value)
    {
        var (path, at, table) = (match.Groups["part"].Captures.Select(part => part.Value.Trim()).ToArray(), value.At, root);
        foreach (var key in path[..^1])
        {
            if (table.Value is List<Setting> items)
            {
                table = Element(items, key, at);
                continue;
            }

            if (table.Entries().GetValueOrDefault(key) is { Value: not (SettingMap or List<Setting>) } plain)
            {
                throw new InputException(
                    at, $"{plain.Key} is one value, not a table", $"Set it whole, as in --set \"{plain.Key}={{ name = value }}\"");
            }

            table.Entries().TryAdd(key, new Setting(table.KeyOf(key), at, new SettingMap()));
            table = table.Entries()[key];
        }

        if (table.Value is not SettingMap entries)
            throw new InputException(at, $"{table.Key} is a list", "Set it whole, or name one of its tables");
        entries[path[^1]] = Rekey(value, table.KeyOf(path[^1]));
    }

    // A list of tables is entered by a table's name, or by its number from 1.
    private static Setting Element(List<Setting> items, string key, Location at) =>
        items.Find(item => item.Value is SettingMap map && map.GetValueOrDefault("name")?.Value as string == key)
        ?? (int.TryParse(key, out var number) && number >= 1 && number <= items.Count ? items[number - 1] : null)
        ?? throw new InputException(
            at, $"the list has no entry {Spelling.Quote(key)}", $"Give its name, or its number from 1 to {items.Count}");

    // Shells eat quotes, so what is no TOML value is text, also in a list.
    public static Setting ValueOf(string key, string text, Location at)
    {
        try
        {
            return Rekey(new TomlText(at.Source, hasLines: false).Parse($"value = {text}").Entries()["value"], key);
        }
        catch (InputException) when (!text.StartsWith('{'))
        {
            return new Setting(key, at, text is ['[', .. var inner, ']']
                ? inner.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    .Select(item => ValueOf(key, item, at)).ToList()
                : text);
        }
    }

    private static Setting Rekey(Setting setting, string key)
    {
        if (setting.Value is List<Setting> items) return setting with { Key = key, Value = items.ConvertAll(item => Rekey(item, key)) };
        if (setting.Value is not SettingMap entries) return setting with { Key = key };
        var renamed = new SettingMap();
        foreach (var (name, entry) in entries) renamed[name] = Rekey(entry, $"{key}.{name}");
        return setting with { Key = key, Value = renamed };
    }

    [GeneratedRegex("""(?s)^(?:(?:"(?<part>[^"]+)"|'(?<part>[^']+)'|(?<part>[^.="']+))(?:\.(?!=)|\s*(?==)))+=(?<value>.*)$""")]
    private static partial Regex Assignment();
}
