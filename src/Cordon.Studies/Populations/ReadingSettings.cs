using Cordon.Formats.Matsim;
using Cordon.Formats.Normalising;
using Cordon.Models;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Populations;

/// <summary>The keys of [population] that say how to read a transport model's files.</summary>
internal static class ReadingSettings
{
    public const string EndRule = "end_rule";

    public static readonly string[] Keys =
    [
        EndRule, "period_minutes", "first_period", "categories", "attributes", "codes", "missing_age", "leave_out", "largest_household",
        "place_size",
    ];

    public static ReadingRules Read(Section section)
    {
        var defaults = new ReadingRules();
        section["attributes"]?.Section([.. AttributeNames.Families.Keys]);
        section["codes"]?.Section(AttributeNames.Age, AttributeNames.Sex, AttributeNames.Employed, AttributeNames.Municipality);
        return new ReadingRules
        {
            EndRule = section[EndRule]?.Choice<EndRule>(),
            PeriodMinutes = section["period_minutes"]?.Count(1, 240),
            FirstPeriod = section["first_period"] is { } first ? TimeOfDay(first) : null,
            Categories = Table(section["categories"], category => category.Text().ToLowerInvariant()),
            Attributes = Table(section["attributes"], name => name.Text()),
            Codes = section["codes"]?.Entries().ToDictionary(
                family => family.Key, family => Table(family.Value, meaning => Meaning(family.Key, meaning))) ?? [],
            MissingAge = section["missing_age"]?.Number(new Bounds(0, AttributeValues.OldestAge)),
            LeaveOut = Table(section["leave_out"], values => values.Value is List<Setting> items ? [.. items.Select(Word)] : new[] { Word(values) }),
            LargestHousehold = section["largest_household"]?.Count(1, 1_000_000) ?? defaults.LargestHousehold,
            PlaceSize = section["place_size"]?.Count(2, 1_000_000) ?? defaults.PlaceSize,
        };
    }

    private static Dictionary<string, T> Table<T>(Setting? table, Func<Setting, T> read) =>
        table?.Entries().ToDictionary(entry => entry.Key, entry => read(entry.Value)) ?? [];

    private static string Word(Setting setting) =>
        setting.Value switch { long or double => $"{setting.Value}", bool flag => flag ? "true" : "false", _ => setting.Text() };

    private static double TimeOfDay(Setting setting) =>
        setting.Text().Contains(':') && MatsimText.TryTime(setting.Text(), out var seconds) && seconds is >= 0 and < 86_400
            ? seconds
            : throw setting.Error($"is {Spelling.Quote(setting.Text())}, which is no time of day", "Write it as \"03:00\"");

    private static string Meaning(string family, Setting setting)
    {
        var word = Word(setting);
        var remedy = family switch
        {
            AttributeNames.Age when AttributeValues.Age(word) is null => "Give an age or a band, as 30, \"18-24\" or \"65+\"",
            AttributeNames.Sex when word is not ("m" or "f") => "Give \"m\" or \"f\"",
            AttributeNames.Employed when AttributeValues.Employed(word, isPemploy: false) is null => "Give true or false",
            _ => null,
        };
        return remedy is null ? word : throw setting.Error($"is {Spelling.Quote(word)}", remedy);
    }
}
