using Cordon.Models.Compartments;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Studies.Loading;

namespace Cordon.Studies.Searching;

/// <summary>A policy's deaths by groups: as the search saw them, under three stresses, and before any tuning.</summary>
internal sealed record Stresses(double AsSearched, double Faster, double Ignored, double Late, double Untuned);

/// <summary>Puts policies under the stresses, in each draw.</summary>
internal static class StressTests
{
    private const double FasterBy = 1.2, KeptShare = 0.7;
    private const int DaysLate = 7;

    /// <param name="draws">Untuned.</param>
    public static Stresses[] Of(IReadOnlyList<Policy> policies, DrawSet draws, Tuning tuning, BatchRunner runner)
    {
        var byDraw = runner.Map(draws.Count, draw => InDraw(policies, draws.GroupsOf(draw), tuning, runner.Cancellation));
        return
        [
            .. policies.Select((_, row) => new Stresses(
                byDraw.Average(draw => draw[row].AsSearched),
                byDraw.Average(draw => draw[row].Faster),
                byDraw.Average(draw => draw[row].Ignored),
                byDraw.Average(draw => draw[row].Late),
                byDraw.Average(draw => draw[row].Untuned))),
        ];
    }

    private static Stresses[] InDraw(IReadOnlyList<Policy> policies, CompartmentModel groups, Tuning tuning, CancellationToken cancellation)
    {
        var untuned = groups.CreateEngine();
        var tuned = groups.Tuned(tuning).CreateEngine();
        var faster = groups.WithR0(FasterBy * groups.R0(), orNearest: true).Tuned(tuning).CreateEngine();
        var ignored = groups.WithAdherence(KeptShare * groups.Spec.Adherence).Tuned(tuning).CreateEngine();
        return
        [
            .. policies.Select(policy => new Stresses(
                Deaths(tuned, policy), Deaths(faster, policy), Deaths(ignored, policy), Deaths(tuned, Late(policy)), Deaths(untuned, policy))),
        ];

        double Deaths(IEngine engine, Policy policy) => engine.Run(policy, 0, cancellation).Total(Series.Deaths);
    }

    // A calendar begins later. Tiers do too, and every later step of theirs is late as well.
    private static Policy Late(Policy policy)
    {
        if (policy.Ladder is { Trigger: var trigger } ladder)
        {
            var late = trigger with { FirstDay = trigger.FirstDay + DaysLate, DelayDays = trigger.DelayDays + DaysLate };
            return new Policy(policy.Name, ladder with { Trigger = late });
        }
        var phases = policy.Phases.Select(phase => phase with { FirstDay = Math.Max(phase.FirstDay, policy.Phases[0].FirstDay + DaysLate) });
        return new Policy(policy.Name, phases.Where(phase => phase.Days > 0));
    }
}
