using Cordon.Formats.CensusTables;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Models.Synthesis;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Recipes;

/// <summary>The part of a recipe that names the census's tables.</summary>
internal static class RecipeTables
{
    public static readonly Form CodeList = Form.OneOrMany(Form.Name);

    public static readonly KeyTable ClassKeys = new(TableSetting.Keys) { ["classes"] = Form.ByName(Form.Name) };

    private static readonly KeyTable HouseholdKeys = new(ClassKeys) { ["add_rows"] = Form.Flag };

    private static readonly KeyTable AgeKeys = new(HouseholdKeys)
    {
        ["sexes"] = KeyTable.Of(["female", "male"], CodeList),
        ["refine"] = Form.Text | Form.Off | ClassKeys,
    };

    private static readonly KeyTable AttributeKeys = new(TableSetting.Keys)
    {
        ["keep"] = Form.ListOf(Form.Text),
        ["labels"] = Form.ByName(Form.ByName(Form.Text)),
    };

    private static readonly KeyTable CentreKeys = new(AttributeKeys) { ["unit"] = Form.Choice<LengthUnit>() };

    private static readonly KeyTable CommuterKeys = new(TableSetting.Keys) { ["pooled"] = CodeList, ["outside"] = CodeList };

    public static readonly KeyTable Keys = new()
    {
        ["ages"] = Form.Text | AgeKeys,
        ["households"] = Form.Text | HouseholdKeys,
        ["zones"] = Form.Text | CentreKeys,
        ["attributes"] = Form.OneOrMany(Form.Text | AttributeKeys) | Form.Off,
        ["mergers"] = TableSetting.Forms | Form.Off,
        ["commuters"] = Form.Text | Form.Off | CommuterKeys,
        ["within"] = TableSetting.Forms | Form.Off,
        ["skip_keys"] = CodeList,
    };

    public static CensusSources Read(Section root, StudyPaths paths)
    {
        var ages = Open(root.Require("ages", "{ file = \"ages.csv\" }"), AgeKeys);
        var households = Open(root.Require("households", "{ file = \"households.csv\" }"), HouseholdKeys);
        var zones = Open(root.Require("zones", "{ file = \"zones.csv\" }"), CentreKeys);
        var commuters = Given(root["commuters"]) is { } matrix ? Open(matrix, CommuterKeys) : null;
        return new CensusSources(
            Classes(ages, paths, "zone", "sex", "age", "count") with { AddRows = ages.Flag("add_rows", false) },
            Classes(households, paths, "zone", "size", "count") with { AddRows = households.Flag("add_rows", false) },
            Zones(zones, paths))
        {
            Sexes = ages["sexes"] is { } sexes
                ? Meanings(sexes, new Dictionary<string, Sex> { ["female"] = Sex.Female, ["male"] = Sex.Male })
                : null,
            Unit = zones["unit"]?.Choice<LengthUnit>(),
            Attributes = [.. OneOrMore(Given(root["attributes"])).Select(table => Zones(Open(table, AttributeKeys), paths))],
            FinerAges = Given(ages["refine"]) is { } finer ? Classes(Open(finer, ClassKeys), paths, "age", "count") : null,
            Within = Given(root["within"]) is { } within ? Table(Open(within), paths, "zone") : null,
            Mergers = Given(root["mergers"]) is { } mergers ? Table(Open(mergers), paths, "old", "new") : null,
            Commuters = commuters is null
                ? null
                : new(Table(commuters, paths, CommuterRows.Roles), Codes(commuters["pooled"]), Codes(commuters["outside"])),
            SkipKeys = Codes(root["skip_keys"]),
        };
    }

    /// <summary>Null also for <c>false</c>, with which a study takes a table out of its recipe.</summary>
    public static Setting? Given(Setting? setting) => setting?.Value is false ? null : setting;

    /// <summary>A table's section, of which a path alone is the short form.</summary>
    public static Section Open(Setting setting, KeyTable? keys = null) =>
        (setting.Value is string ? setting with { Value = new SettingMap { ["file"] = setting } } : setting)
            .Section(keys ?? TableSetting.Keys);

    /// <param name="roles">All that <c>columns</c> may map.</param>
    public static TableSource Table(Section section, StudyPaths paths, params string[] roles)
    {
        section["columns"]?.RequireNames(roles);
        return TableSetting.Read(section, paths);
    }

    public static ClassSource Classes(Section section, StudyPaths paths, params string[] roles) => new(Table(section, paths, roles))
    {
        Classes = section["classes"]?.Entries().ToDictionary(entry => entry.Key, entry => Class(Code(entry.Value), entry.Value)),
    };

    public static Band Class(string label, Setting at) =>
        ClassLabel.Parse(label) ?? throw at.Error($"names the class {Spelling.Quote(label)}", "Write a class as \"5\", \"5-9\" or \"65+\"");

    /// <summary>One code or a list of them, spelled as a table's keys are.</summary>
    public static string[] Codes(Setting? setting) => [.. OneOrMore(setting).Select(Code)];

    /// <summary>Turns { meaning = codes } into the meaning of each code.</summary>
    public static Dictionary<string, T> Meanings<T>(Setting table, IReadOnlyDictionary<string, T> meanings)
    {
        table.RequireNames([.. meanings.Keys]);
        var byCode = new Dictionary<string, T>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, codes) in table.Entries())
        {
            foreach (var code in Codes(codes).Where(code => !byCode.TryAdd(code, meanings[name])))
                throw codes.Error($"has {Spelling.Quote(code)}, which stands earlier too", "Give each code one meaning");
        }

        return byCode;
    }

    private static string Code(Setting setting) => setting.Value is long number ? $"{number}" : Cells.AsKey(setting.Text());

    private static IReadOnlyList<Setting> OneOrMore(Setting? setting) => setting is null ? [] : setting.Value as List<Setting> ?? [setting];

    private static ZoneSource Zones(Section section, StudyPaths paths) => new(TableSetting.Read(section, paths))
    {
        Keep = section["keep"]?.Items().Select(name => name.Text()).ToArray(),
        Labels = section["labels"]?.Entries().ToDictionary(attribute => attribute.Key, attribute => Labels(attribute.Value)) ?? [],
    };

    private static Dictionary<string, string> Labels(Setting table) =>
        table.Entries().DistinctBy(label => Cells.AsKey(label.Key)).ToDictionary(label => Cells.AsKey(label.Key), label => label.Value.Text());
}
