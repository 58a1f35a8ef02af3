using Cordon.Studies.Calibration;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Forecasting;

/// <summary>A study with schedules as it stood on a day: what its tables say of later days plays no part, nor does a later variant.</summary>
internal static class StudyAsOf
{
    /// <param name="policyAhead">The name of a policy for the days after, which is kept whole.</param>
    public static Study Of(Study study, int lastDay, int days, string? policyAhead) => study.ForCalibration(tree =>
    {
        // That takes out full hospitals too, whose deaths the drifting severity takes up.
        Region.Strip(tree);
        var sections = tree.Entries();
        sections["days"] = new Setting("days", tree.At, (long)days);
        sections["aftermath_days"] = new Setting("aftermath_days", tree.At, 0L);

        var inForce = study.Find("calibration.policy")!.Text();
        var policies = ListOf(tree, "policies");
        policies.RemoveAll(policy => NameOf(policy) != inForce && NameOf(policy) != policyAhead);
        foreach (var phases in policies.Where(policy => NameOf(policy) != policyAhead).Select(policy => ListOf(policy, "phases")))
        {
            phases.RemoveAll(phase => DayOf(phase, "first_day") > lastDay);
            phases.ForEach(EndByLastDay);
            foreach (var series in phases.Select(phase => phase.Entries().GetValueOrDefault("attendance_series")).OfType<Setting>())
                series.Entries().TryAdd("as_of", series with { Value = (long)lastDay });
        }

        ListOf(tree, "variants").RemoveAll(variant => DayOf(variant, "first_day") > lastDay);
        var followed = ListOf(tree, "vaccines").Select(vaccine => vaccine.Entries().GetValueOrDefault("after")?.Text()).ToArray();
        ListOf(tree, "vaccines").RemoveAll(vaccine => DayOf(vaccine, "first_day") >= days && !followed.Contains(NameOf(vaccine)));
        foreach (var vaccine in ListOf(tree, "vaccines").Where(vaccine => vaccine.Entries().ContainsKey("doses")))
        {
            if (DayOf(vaccine, "first_day") > lastDay) vaccine.Entries().Remove("first_day");
            EndByLastDay(vaccine);
        }

        int? DayOf(Setting table, string key) => table.Entries().GetValueOrDefault(key)?.Day(study.Horizon, DosesSetting.EarliestDay);

        void EndByLastDay(Setting table) =>
            table.Entries()["last_day"] =
                new Setting(table.KeyOf("last_day"), table.At, (long)Math.Min(lastDay, DayOf(table, "last_day") ?? lastDay));
    });

    /// <summary>A table's list of tables, which may be changed; an empty one if it has none.</summary>
    public static List<Setting> ListOf(Setting table, string key) => table.Entries().GetValueOrDefault(key)?.Value as List<Setting> ?? [];

    public static string NameOf(Setting table) => table.Entries()["name"].Text();
}
