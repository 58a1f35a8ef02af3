using Cordon.Models;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[[policies.phases]]: one phase of a named policy.</summary>
internal sealed class PhaseSection
{
    private readonly Horizon horizon;
    private readonly (string Activity, NamedNumbers ByGroup)[] attendance;

    public PhaseSection(Setting table, Horizon horizon)
    {
        this.horizon = horizon;
        var section = table.Section("first_day", "last_day", "attendance");
        var (first, last) = (section.Require("first_day", "14"), section.Require("last_day", "45"));
        (At, FirstDay, LastDay) = (first.At, first.Day(horizon), last.Day(horizon));
        if (LastDay < FirstDay) throw last.Error($"is day {LastDay}, before first_day {FirstDay}", "Swap or correct them");
        attendance =
            [.. section.TableOrEmpty("attendance").Entries().Select(entry => (entry.Key, new NamedNumbers(entry.Value, Bounds.Share)))];
    }

    public Location At { get; }

    public int FirstDay { get; }

    public int LastDay { get; }

    public Phase Bind(Population population, Groups groups, IStudyLog log)
    {
        if (FirstDay >= horizon.Days)
            log.Warn($"{At}: this phase starts on day {FirstDay}, after the last simulated day, {horizon.Days - 1}.");
        var theta = new double[]?[population.Activities.Count];
        foreach (var (name, byGroup) in attendance)
        {
            var activity = byGroup.Setting.Locate(name, population.Activities, "activity");
            var values = theta[activity] = byGroup.For(groups.Names, "group", 1);
            if (activity == Population.Home && values.Any(value => value < 1))
                throw byGroup.Setting.Error("restricts home, which is never restricted", "Remove it");
        }

        return new Phase(FirstDay, LastDay, new Attendance(theta.Length, groups.Count, (activity, group) => theta[activity]?[group] ?? 1));
    }
}
