using Cordon.Models.Policies;

namespace Cordon.Models.Runs;

/// <summary>The one walk through the days. It asks the policy for today's rules, and has an engine live the day under them.</summary>
internal abstract class DayLoop(ModelSpec spec) : IEngine
{
    /// <summary>The share of the real people that the engine counts.</summary>
    protected virtual double SampleRate => 1;

    public Outcome Run(Policy policy, int run, CancellationToken cancellation)
    {
        var rules = new RuleBook(spec);
        var outcome = Begin(policy, run);
        var watch = policy.Ladder is { } ladder ? new TierWatch(ladder, spec, outcome, SampleRate) : null;
        outcome.Tiers = watch?.Course;
        for (var day = 0; day < spec.Horizon.Days; day++)
        {
            cancellation.ThrowIfCancellationRequested();
            var phase = watch is not null ? watch.PhaseOn(day) : day < spec.Horizon.PolicyDays ? policy.PhaseOn(day) : null;
            Advance(rules.On(day, phase));
        }

        outcome.ScaleUp(SampleRate);
        spec.Overflow?.AddTo(outcome);
        return outcome;
    }

    /// <summary>Starts a run, and returns the outcome that its days will fill.</summary>
    protected abstract Outcome Begin(Policy policy, int run);

    /// <summary>Lives one day. Afterwards the outcome's values for that day are final, but for deaths from full hospitals.</summary>
    protected abstract void Advance(in DayRules today);
}
