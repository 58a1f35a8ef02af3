using Cordon.Formats.Surveillance;
using Cordon.Formats.Tables;
using Cordon.Models.People;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>One table of an observed series, and how its rows are to be read.</summary>
internal sealed record ObservedTable(TableSource Source, SurveillanceRules Rules)
{
    private const string SinceLastRow = "since_last_row";

    public static readonly KeyTable CountKeys = new(TableSetting.Keys)
    {
        ["period_days"] = Form.Whole(1, Study.MostDays) | Form.OneOf(SinceLastRow),
        ["dated_by"] = Form.Choice<DatedBy>(),
        ["cumulative"] = Form.Flag,
        ["weeks"] = Form.Choice<WeekKind>(),
        ["add_rows"] = Form.Flag,
    };

    public static readonly KeyTable Keys = new(CountKeys)
    {
        ["missing_rows"] = Form.Choice<MissingRows>(),
        ["count_rows"] = Form.Flag,
        ["weekly"] = Form.Flag,
    };

    // A further table has the same keys, this one too.
    static ObservedTable() => Keys["then"] = Form.Text | Keys;

    /// <summary>The section's own table, and those that go on where it ends.</summary>
    public static IEnumerable<ObservedTable> Read(string series, Section section, Study study)
    {
        var (source, rules) = OfCounts(series, section, study.Paths);
        var countsRows = section["count_rows"]?.Flag() == true;
        if (countsRows && (rules.Cumulative == true || source.Columns.ContainsKey("count")))
            throw section["count_rows"]!.Error("makes each row one case", "Remove it, or else cumulative and columns.count");

        var lowestAges = study.Find("groups.age")?.Value as List<Setting> ?? [];
        var own = new ObservedTable(source, rules with
        {
            MissingRows = section["missing_rows"]?.Choice<MissingRows>(),
            CountsRows = countsRows,
            AgeBands = countsRows ? Band.Between([.. lowestAges.Select(age => age.Count(0, 200)).Append(0).Distinct().Order()]) : rules.AgeBands,
            Weekly = section.Flag("weekly", false),
        });
        return section["then"] is { } next ? [own, .. Read(series, AsTable(next).Section(Keys), study)] : [own];
    }

    public static ObservedTable OfCounts(string series, Section section, StudyPaths paths)
    {
        section["columns"]?.RequireNames([.. SurveillanceReader.Roles, .. section["where"]?.Entries().Keys.AsEnumerable() ?? []]);
        var period = section["period_days"];
        if (period?.Value is string and not SinceLastRow) throw period.Error("is no period", $"Give a number of days, or \"{SinceLastRow}\"");
        var rules = new SurveillanceRules(series, [])
        {
            SinceLastRow = period?.Value is SinceLastRow,
            PeriodDays = period?.Value is SinceLastRow ? null : period?.Count(1, Study.MostDays),
            DatedBy = section["dated_by"]?.Choice<DatedBy>(),
            Cumulative = section["cumulative"]?.Flag(),
            Weeks = section["weeks"]?.Choice<WeekKind>(),
            AddsRows = section["add_rows"]?.Flag() == true,
        };

        // The difference of two running totals covers the days between them anyway.
        return new ObservedTable(TableSetting.Read(section, paths), rules.Cumulative == true ? rules with { SinceLastRow = false } : rules);
    }

    public static Setting AsTable(Setting setting) => setting.IsTable ? setting : setting with { Value = new SettingMap { ["file"] = setting } };
}
