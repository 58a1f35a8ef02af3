using Cordon.Formats.Matsim;
using Cordon.Formats.Normalising;
using Cordon.Models;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Populations;

/// <summary>The keys of [population] that say how to read a transport model's files.</summary>
internal static class ReadingSettings
{
    public const string EndRule = "end_rule";

    private static readonly Form Value = Form.Text | Form.Flag | Form.Number(double.NegativeInfinity, double.PositiveInfinity);

    private static readonly KeyTable FamilyKeys = KeyTable.Of(AttributeNames.Families.Keys, Form.Text);

    private static readonly KeyTable CodeKeys =
        KeyTable.Of([AttributeNames.Age, AttributeNames.Sex, AttributeNames.Employed, AttributeNames.Municipality], Form.ByName(Value));

    public static readonly KeyTable Keys = new()
    {
        [EndRule] = Form.Choice<EndRule>(),
        ["period_minutes"] = Form.Whole(1, 240),
        ["first_period"] = Form.Text,
        ["categories"] = Form.ByName(Form.Text),
        ["attributes"] = FamilyKeys,
        ["codes"] = CodeKeys,
        ["missing_age"] = Form.Number(0, AttributeValues.OldestAge),
        ["leave_out"] = Form.ByName(Form.OneOrMany(Value)),
        ["largest_household"] = Form.Whole(1, 1_000_000),
        ["place_size"] = Form.Whole(2, 1_000_000),
    };

    public static ReadingRules Read(Section section)
    {
        var defaults = new ReadingRules();
        section["attributes"]?.Section(FamilyKeys);
        section["codes"]?.Section(CodeKeys);
        return new ReadingRules
        {
            EndRule = section[EndRule]?.Choice<EndRule>(),
            PeriodMinutes = section.Count("period_minutes"),
            FirstPeriod = section["first_period"] is { } first ? TimeOfDay(first) : null,
            Categories = Table(section["categories"], category => category.Text().ToLowerInvariant()),
            Attributes = Table(section["attributes"], name => name.Text()),
            Codes = section["codes"]?.Entries().ToDictionary(
                family => family.Key, family => Table(family.Value, meaning => Meaning(family.Key, meaning))) ?? [],
            MissingAge = section.Number("missing_age"),
            LeaveOut = Table(section["leave_out"], values => values.Value is List<Setting> items ? [.. items.Select(Word)] : new[] { Word(values) }),
            LargestHousehold = section.Count("largest_household") ?? defaults.LargestHousehold,
            PlaceSize = section.Count("place_size") ?? defaults.PlaceSize,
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
