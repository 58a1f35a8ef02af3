namespace Cordon.Models.Policies;

/// <summary>What a government watches, for each 100,000 people: a week's admissions or cases, or one day's beds.</summary>
internal enum Signal { Admissions, Cases, Beds, Icu }

/// <summary>What the tiers of a policy answer to, and when.</summary>
/// <param name="DelayDays">On day d the last day known is d less this.</param>
/// <param name="ReviewDays">The tier changes only on the days that are multiples of this.</param>
/// <param name="FirstDay">No tier holds before it, or after <paramref name="LastDay"/>.</param>
internal sealed record Trigger(Signal Signal, int DelayDays, int ReviewDays, int FirstDay, int LastDay)
{
    public const double PerPeople = 100_000;

    public bool IsWeekly => Signal is Signal.Admissions or Signal.Cases;

    public int FirstReview => (FirstDay + ReviewDays - 1) / ReviewDays * ReviewDays;

    public bool Reviews(int day) => FirstDay <= day && day <= LastDay && day % ReviewDays == 0;

    /// <summary>The days whose counts make up a day's signal, both included. They may lie before day 0.</summary>
    public (int First, int Last) KnownOn(int day) => (day - DelayDays - (IsWeekly ? 6 : 0), day - DelayDays);
}

/// <summary>One step of a <see cref="Ladder"/>.</summary>
/// <param name="Enter">At or above this signal the tier is entered, unless a higher one is.</param>
/// <param name="Leave">Below this it is left for the next lower one, once it has held for <paramref name="ShortestDays"/>.</param>
/// <param name="Measures">What holds in it, as phases that cover the trigger's days: one, or one for each day of a dated series.</param>
internal sealed record Tier(double Enter, double Leave, int ShortestDays, IReadOnlyList<Phase> Measures)
{
    public Phase? On(int day) => Measures.FirstOrDefault(phase => phase.Covers(day));
}

/// <summary>Measures that follow the epidemic. Tiers count from 1, in rising order, and 0 is none.</summary>
internal sealed record Ladder(Trigger Trigger, IReadOnlyList<Tier> Tiers)
{
    /// <summary>The tier after a review. Going up never waits, and going down is one step at a time.</summary>
    public int After(int tier, int daysHeld, double signal)
    {
        var highestReached = Tiers.Count(step => signal >= step.Enter);
        if (highestReached > tier) return highestReached;
        var mayLeave = tier > 0 && signal < Tiers[tier - 1].Leave && daysHeld >= Tiers[tier - 1].ShortestDays;
        return mayLeave ? tier - 1 : tier;
    }

    /// <summary>The phases that these tiers amount to.</summary>
    public IEnumerable<Phase> AsPhases(int[] tierByDay)
    {
        foreach (var (number, tier) in Tiers.Index())
        {
            // A cost that goes by the length of a closure counts all the days of a tier together.
            var days = tierByDay.Count(held => held == number + 1);
            foreach (var phase in tier.Measures)
            {
                foreach (var (first, last) in Stretches(tierByDay, number + 1, phase))
                    yield return phase with { FirstDay = first, LastDay = last, Whole = phase with { FirstDay = 1, LastDay = days } };
            }
        }
    }

    private static IEnumerable<(int First, int Last)> Stretches(int[] tierByDay, int tier, Phase within)
    {
        var end = Math.Min(within.LastDay + 1, tierByDay.Length);
        for (var day = within.FirstDay; day < end; day++)
        {
            if (tierByDay[day] != tier) continue;
            var first = day;
            while (day + 1 < end && tierByDay[day + 1] == tier) day++;
            yield return (first, day);
        }
    }
}
