using Cordon.Models.Policies;

namespace Cordon.Models.Runs;

/// <summary>By day of one run, the signal as it was known then, and the tier that held.</summary>
internal sealed record TierCourse(double[] Signal, int[] Tier)
{
    public int DaysIn(int tier) => Tier.Count(held => held == tier);
}

/// <summary>Follows a ladder through one run. It sees only the counts of days that have been reported.</summary>
/// <param name="sampleRate">The share of the real people that the outcome counts while the run lasts.</param>
internal sealed class TierWatch(Ladder ladder, ModelSpec spec, Outcome outcome, double sampleRate)
{
    private readonly Trigger trigger = ladder.Trigger;
    private readonly Series watched = SeriesOf(ladder.Trigger.Signal);
    private int tier, enteredOn;

    public TierCourse Course { get; } = new(new double[spec.Horizon.Days], new int[spec.Horizon.Days]);

    public static Series SeriesOf(Signal signal) => signal switch
    {
        Signal.Admissions => Series.Admissions,
        Signal.Cases => Series.FirstPositives,
        Signal.Beds => Series.Beds,
        _ => Series.IcuBeds,
    };

    /// <summary>Call it for each day in turn, before the day is lived.</summary>
    public Phase? PhaseOn(int day)
    {
        var signal = SignalOn(day);
        var next = day > trigger.LastDay || day >= spec.Horizon.PolicyDays ? 0
            : trigger.Reviews(day) ? ladder.After(tier, day - enteredOn, signal)
            : tier;
        if (next != tier) enteredOn = day;
        tier = next;
        Course.Signal[day] = signal;
        Course.Tier[day] = tier;
        return tier == 0 ? null : ladder.Tiers[tier - 1].On(day);
    }

    private double SignalOn(int day)
    {
        var (first, last) = trigger.KnownOn(day);
        var count = 0.0;
        for (var known = first; known <= last; known++)
            count += known < 0 ? spec.CountBefore(watched, known) : outcome.On(watched, known) / sampleRate;
        return count * Trigger.PerPeople / spec.Population.RealCount;
    }
}
