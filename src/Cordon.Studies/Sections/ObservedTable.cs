using Cordon.Formats.Surveillance;
using Cordon.Formats.Tables;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>One table of an observed series, and how its rows are to be read.</summary>
internal sealed record ObservedTable(TableSource Source, SurveillanceRules Rules)
{
    public static readonly string[] Keys = [.. TableSetting.Keys, "period_days", "dated_by", "cumulative", "weekly", "then"];

    /// <summary>The section's own table, and those that go on where it ends.</summary>
    public static IEnumerable<ObservedTable> Read(string series, Section section, StudyPaths paths)
    {
        section["columns"]?.Section([.. SurveillanceReader.Roles, .. section["where"]?.Entries().Keys.AsEnumerable() ?? []]);
        var own = new ObservedTable(TableSetting.Read(section, paths), new SurveillanceRules(series, [])
        {
            PeriodDays = section["period_days"]?.Count(1, Study.MostDays),
            DatedBy = section["dated_by"]?.Choice<DatedBy>(),
            Cumulative = section["cumulative"]?.Flag(),
            Weekly = section.Flag("weekly", false),
        });
        return section["then"] is { } next ? [own, .. Read(series, AsTable(next).Section(Keys), paths)] : [own];
    }

    public static Setting AsTable(Setting setting) => setting.IsTable ? setting : setting with { Value = new SettingMap { ["file"] = setting } };
}
