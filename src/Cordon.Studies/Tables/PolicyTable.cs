using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Tables;

/// <summary>policies.csv: the measures in each phase or tier of the named policies. A dated series has a phase for each day.</summary>
internal static class PolicyTable
{
    public const string Name = "policies.csv";

    // Release 0.1.0 wrote these for every study. Any other dial has a column only where a phase sets it.
    private static readonly Dial[] Always = [Dial.IsolationDays, Dial.TestingShift];

    public static void Write(TextWriter writer, ModelSpec spec, IReadOnlyList<Policy> policies)
    {
        var dials = Always.Union(Dial.All.Where(dial => policies.Any(policy => policy.Measures.Any(dial.ActsIn)))).ToArray();
        string[] columns = ["policy", "phase", "first_day", "last_day", "activity", "group", "attendance", "hours_kept", "transmission"];
        string[] ofTiers = policies.Any(policy => policy.Ladder is not null) ? ["tier", .. TierColumns.OfTier, .. TierColumns.OfTrigger] : [];
        var table = new TidyTable(writer, [.. columns, .. dials.Select(dial => dial.Key), .. ofTiers]);
        var (population, groups) = (spec.Population, spec.Groups);
        var displacement = new Displacement(population, groups);
        foreach (var policy in policies)
        {
            foreach (var (number, phase) in policy.Measures.Index())
            {
                var kept = spec.Kept(phase);
                object?[] settings = [.. dials.Select(dial => Cell(dial, phase)), .. TierOf(policy.Ladder, phase) ?? new object?[ofTiers.Length]];

                // Home has a row only for its transmission factor.
                var first = phase.Transmission?[Population.Home] is null or 1 ? groups.Count : 0;
                for (var cell = first; cell < population.Activities.Count * groups.Count; cell++)
                {
                    var (activity, group) = Math.DivRem(cell, groups.Count);
                    var theta = phase.Attendance[activity, group];
                    table.Row(
                    [
                        policy.Name, number + 1, phase.FirstDay, phase.LastDay, population.Activities[activity], groups.Names[group], theta,
                        kept.Venues is null ? kept.Attendance[activity, group] : 1 - displacement.LostShare(kept, cell),
                        phase.Transmission?[activity] ?? 1, .. settings,
                    ]);
                }
            }
        }
    }

    private static object?[]? TierOf(Ladder? ladder, Phase phase)
    {
        if (ladder is null) return null;
        var (number, tier) = ladder.Tiers.Index().First(step => step.Item.Measures.Any(own => ReferenceEquals(own, phase)));
        return [number + 1, tier.Enter, tier.Leave, tier.ShortestDays, ladder.Trigger.Signal, ladder.Trigger.DelayDays, ladder.Trigger.ReviewDays];
    }

    private static object? Cell(Dial dial, Phase phase)
    {
        var value = dial.ValueIn(phase);
        if (value is not null && dial.Kind == DialKind.Switch) return DialSetting.Text(dial, value.Value);
        return value;
    }
}
