using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;

namespace Cordon.Models.Compartments;

/// <summary>A day's rules for tests and tracing, in each lane.</summary>
/// <param name="Tracing">1 where it is on, and else 0.</param>
internal readonly record struct TestAndTrace<T>(T TestsPerDay, T Tracing)
    where T : unmanaged, ILanes<T>
{
    public static TestAndTrace<T> Under(CompartmentModel model, Phase? phase) => new(
        phase?.TestsPerDay ?? model.Parameters.Testing?.PerDay ?? double.PositiveInfinity, model.Spec.Tracing?.IsOnUnder(phase) == true ? 1 : 0);
}

/// <summary>How much of <see cref="GroupDetection"/> the day's capacities allow, with one policy in each lane.</summary>
internal sealed class Containment<T>(CompartmentModel model, GroupDetection detection, Ledger<T> ledger, bool countsTests)
    where T : unmanaged, ILanes<T>
{
    // The mean days by which the cut in infectiousness trails the start of an isolation or a quarantine. They matter only as capacity changes.
    private const double IsolationLag = 2, QuarantineLag = 3;

    private readonly GroupStrain[] strains = model.Renewal.Strains;
    private readonly GroupTracing? tracing = detection.Tracing;
    private readonly int groups = model.Groups, resultDays = (int)Math.Round(detection.Testing.ResultDelayDays);
    private readonly double people = model.Sizes.Sum(), effect = model.Tuning.Isolation;
    private readonly AlignedArray<T> illByGroup = new(model.Groups);

    // By the day of the test: the share of the full detection that it had, and its false positives that count as cases.
    private readonly AlignedArray<T> strengthByDay = new(model.Horizon.Days), falseCasesByDay = new(model.Horizon.Days);

    // By the day of tracing: the share of the full quarantine of the infected that it had, and all who were told to stay at home.
    private readonly AlignedArray<T> reachByDay = new(model.Horizon.Days), orderedByDay = new(model.Horizon.Days);
    private T isolating, quarantining, tracingIsOn;

    /// <summary>The share of the people who are not in quarantine today.</summary>
    public T FreeShare { get; private set; }

    public void Reset()
    {
        quarantining = default;
        FreeShare = 1;
    }

    public void BeginDay(int day, int strainsInPlay, in TestAndTrace<T> rules)
    {
        var needsDemand = countsTests || detection.Testing.FalsePositivesIsolate || T.AnyAbove(double.PositiveInfinity, rules.TestsPerDay);
        var strength = strengthByDay.Span[day] = needsDemand ? Ration(day, strainsInPlay, rules.TestsPerDay) : 1;
        isolating = day == 0 ? strength : isolating + (strengthByDay.Span[Math.Max(0, day - 1 - resultDays)] - isolating) * (1 / IsolationLag);
        for (var g = 0; g < groups && (countsTests || tracing is not null); g++)
            ledger[Entry.Detected, 0, g][day] = strength * Sum(static curves => curves.Found, day, strainsInPlay, g);
        tracingIsOn = rules.Tracing;
        if (tracing is not null) Quarantine(day, day - 1 - tracing.Rules.DelayDays);
    }

    /// <summary>Cuts each group's infectiousness away from home to what is left of it today.</summary>
    public void Leave(Span<T> infectiousness, int strain, int day)
    {
        for (var j = 0; j < infectiousness.Length; j++)
        {
            var curves = detection.Curves[strain][j];
            var isolated = ledger.Convolve(curves.Isolated, Entry.Spreading, strain, j, day, strains[strain].AtStart[j]);
            var left = infectiousness[j] - isolating * effect * isolated;
            if (tracing is not null)
                left = (left - quarantining * effect * ledger.Convolve(curves.Quarantined, Entry.Spreading, strain, j, day, 0)) * FreeShare;
            infectiousness[j] = T.Max(0, left);
        }
    }

    /// <summary>The same as a share, for a whole course under today's measures.</summary>
    public T Uncontained(int strain, int j)
    {
        var curves = detection.Curves[strain][j];
        var whole = Math.Max(LaneFunctions.Tiny, strains[strain].Infectiousness[CompartmentModel.Away][j].ByLag.Sum());
        return (1 - (isolating * curves.Isolated.ByLag.Sum() + quarantining * curves.Quarantined.ByLag.Sum()) * effect / whole) * FreeShare;
    }

    /// <summary>Traces the cases whose results came today.</summary>
    /// <param name="atHome">Today's infections at home, at strain · groups + group.</param>
    public void EndDay(int day, int strainsInPlay, ReadOnlySpan<T> atHome)
    {
        if (tracing is null || day < resultDays) return;
        var (rules, tested) = (tracing.Rules, day - resultDays);
        var falseCases = falseCasesByDay.Span[tested];
        T cases = falseCases, infections = default, infectedAtHome = default;
        for (var g = 0; g < groups; g++) cases += ledger[Entry.Detected, 0, g][tested];
        for (var row = 0; row < strainsInPlay * groups; row++)
        {
            infections += ledger[Entry.Infections, row / groups, row % groups][day];
            infectedAtHome += atHome[row];
        }

        var tracedShare = tracingIsOn * T.Min(1, rules.CasesPerDay / T.Max(cases, LaneFunctions.Tiny));
        var shareAtHome = infectedAtHome / T.Max(infections, LaneFunctions.Tiny);
        var found = shareAtHome * (rules.Found[Population.Home] - tracing.FoundAway) + tracing.FoundAway;
        reachByDay.Span[day] = strengthByDay.Span[tested] * tracedShare * found * rules.Compliance;
        orderedByDay.Span[day] = cases * tracedShare * (tracing.ReachedPerCase * rules.Compliance);
        for (var g = 0; g < groups; g++)
            ledger[Entry.Traced, 0, g][day] = (ledger[Entry.Detected, 0, g][tested] + falseCases * (model.Sizes[g] / people)) * tracedShare;
    }

    // Serves those with symptoms first. Returns the share of the full detection that is left.
    private T Ration(int day, int strainsInPlay, T capacity)
    {
        var ill = illByGroup.Span;
        T urgent = default, routine = default, one = 1;
        for (var g = 0; g < groups; g++)
        {
            ill[g] = Sum(static curves => curves.Symptoms, day, strainsInPlay, g);
            urgent += ill[g] * detection.Rates[g].WithSymptoms;
            routine += (model.Sizes[g] - ill[g]) * detection.Rates[g].Routine;
        }

        var urgentServed = T.Min(one, capacity / T.Max(urgent, LaneFunctions.Tiny));
        var routineServed = T.Min(one, T.Max(0, capacity - urgent) / T.Max(routine, LaneFunctions.Tiny));
        for (var g = 0; g < groups; g++)
        {
            var (rateOfWell, rateOfIll) = detection.Rates[g];
            ledger[Entry.Tests, 0, g][day] = urgentServed * ill[g] * rateOfIll + routineServed * (model.Sizes[g] - ill[g]) * rateOfWell;
        }

        falseCasesByDay.Span[day] = routine * routineServed * (detection.Testing.FalsePositivesIsolate ? detection.Testing.FalsePositive : 0);
        var ofUrgent = urgentServed * (1 + detection.Saturation) / (urgentServed * detection.Saturation + 1);
        return one - (one - ofUrgent) * detection.ShareBySymptoms - (one - routineServed) * (1 - detection.ShareBySymptoms);
    }

    // Orders fall on people at random, so some fall on the same person.
    private void Quarantine(int day, int lastOrderDay)
    {
        T ordered = default;
        for (var earlier = Math.Max(0, lastOrderDay + 1 - tracing!.Rules.QuarantineDays); earlier <= lastOrderDay; earlier++)
            ordered += orderedByDay.Span[earlier];
        var share = LaneFunctions.AtLeastOne(ordered * (1 / people));
        FreeShare = 1 - share;
        if (lastOrderDay >= 0) quarantining += (reachByDay.Span[lastOrderDay] - quarantining) * (1 / QuarantineLag);
        for (var g = 0; g < groups; g++) ledger[Entry.Quarantined, 0, g][day] = share * model.Sizes[g];
    }

    private T Sum(Func<DetectionCurves, Convolution> curveOf, int day, int strainsInPlay, int g)
    {
        T sum = default;
        for (var strain = 0; strain < strainsInPlay; strain++)
            sum += ledger.Convolve(curveOf(detection.Curves[strain][g]), Entry.Infections, strain, g, day, strains[strain].AtStart[g]);
        return sum;
    }
}
