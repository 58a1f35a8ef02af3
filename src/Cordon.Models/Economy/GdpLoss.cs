using System.Runtime.CompilerServices;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Economy;

/// <summary>
/// The percentage of output lost to closures, illness, quarantine and death, over all simulated days, as a share of the
/// output of the days before the aftermath. What a holiday closes costs nothing.
/// </summary>
internal sealed class GdpLoss
{
    public const string Name = "gdp_loss_percent";

    private const double DaysOfAYear = 365;

    // The share of GDP that hangs on each activity and group, at activity · groups + group.
    private readonly double[] stakes;
    private readonly double people, elasticity;
    private readonly bool idlesLabour;
    private readonly ModelSpec spec;
    private readonly GdpParameters parameters;
    private readonly Displacement displacement;
    private readonly LaneCuts cuts;
    private readonly Shortfall shortfall;
    private readonly Holidays holidays;
    private readonly int groupCount, policyDays;

    // By kind of holiday, its days before the aftermath.
    private readonly int[][] daysOfKind;

    public GdpLoss(ModelSpec spec, GdpParameters parameters)
    {
        var (population, groups, horizon, _) = spec;
        this.spec = spec;
        this.parameters = parameters;
        holidays = spec.Holidays;
        groupCount = groups.Count;
        policyDays = horizon.PolicyDays;
        var days = Enumerable.Range(0, policyDays).ToLookup(holidays.KindOn);
        daysOfKind = [.. Enumerable.Range(0, holidays.Kinds).Select(kind => days[kind].ToArray())];
        (people, elasticity) = (population.RealCount, parameters.LabourElasticity);
        (idlesLabour, displacement) = (parameters.Form == GdpForm.Labour, new Displacement(population, groups));
        shortfall = new Shortfall(elasticity);
        cuts = new LaneCuts(spec, displacement);
        var hours = TimeUse.Hours(population, groups);
        stakes = [.. parameters.Shares.SelectMany((share, activity) =>
        {
            var weights = Enumerable.Range(0, groups.Count)
                .Select(group => parameters.Weights == GroupWeights.Hours ? hours[activity, group] : groups.SizeOf(group)).ToArray();
            var total = weights.Sum();
            return weights.Select(weight => total > 0 ? share * weight / total : 0);
        })];
        Absence = parameters.CountsWorkers ? Absence.OfWorkers(spec, hours) : null;
        Figure = new Figure(Name, (policy, outcome) => Percent(outcome.Followed(policy), outcome));
    }

    public Figure Figure { get; }

    /// <summary>Null if everyone counts alike.</summary>
    public Absence? Absence { get; }

    private double CostOfMasks => parameters.Masks * spec.Adherence;

    /// <summary>The loss of the policies of a batch from <paramref name="first"/> on, one in each lane.</summary>
    /// <param name="absent">By day, the people infectious or dead at its start, or in quarantine.</param>
    /// <param name="open">Working memory, one vector for each day.</param>
    public T Percent<T>(PolicyBatch batch, int first, ReadOnlySpan<T> absent, Span<T> open)
        where T : unmanaged, ILanes<T>
    {
        for (var day = 0; day < open.Length; day++) open[day] = 1;
        for (var phase = 0; phase < batch.Phases; phase++) Close(batch, phase, first, open);
        return (1 - Output(open, absent) / absent.Length) * (100.0 * absent.Length / policyDays);
    }

    // Takes what a phase closes from each day's open share.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Close<T>(PolicyBatch batch, int phase, int first, Span<T> open)
        where T : unmanaged, ILanes<T>
    {
        var days = new DaysInForce<T>(batch, phase, first);
        var left = cuts.Left.Of<T>(batch, phase, first);
        for (var holiday = 0; holiday < holidays.Kinds; holiday++)
        {
            var closed = T.AtMost(1, T.Load(batch.Setting(phase, Dial.Masks)[first..])) & CostOfMasks;
            for (var cell = 0; cell < stakes.Length; cell++)
                closed += CostOf(cuts.Of(batch, phase, first, cell, left), cell) * StakeOn(holiday, cell);
            if (idlesLabour) closed = LostByIdleLabour(closed, days.Length);
            foreach (var day in daysOfKind[holiday]) open[day] -= days.Cover(day) & closed;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T LostByIdleLabour<T>(T closed, T days)
        where T : unmanaged, ILanes<T> => shortfall.Of(closed * days / DaysOfAYear);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T Output<T>(ReadOnlySpan<T> open, ReadOnlySpan<T> absent)
        where T : unmanaged, ILanes<T>
    {
        T output = default, one = 1, perPerson = 1 / people;
        for (var day = 0; day < absent.Length; day++) output += open[day] * (one - shortfall.Of(absent[day] * perPerson));
        return output;
    }

    private double Percent(Policy policy, Outcome outcome)
    {
        Dictionary<(int Phase, int Holiday), double> closedShares = [];
        var output = 0.0;
        for (var day = 0; day < outcome.Days; day++)
        {
            var closed = 0.0;
            if (day < policyDays && policy.PhaseOn(day) is { } phase)
            {
                var key = (phase.FirstDay, Holiday: holidays.KindOn(day));
                if (!closedShares.TryGetValue(key, out closed)) closed = closedShares[key] = ClosedShare(phase, key.Holiday);
            }

            var ill = Absence.Sum(outcome, Series.Infectious, day, Absence?.WhenInfectious);
            var dead = Absence.Sum(outcome, Series.Dead, day, Absence?.WhenAway);
            var quarantined = Absence.Sum(outcome, Series.Quarantined, day, Absence?.WhenAway);
            var able = 1 - (ill + dead + quarantined) / people;
            output += (1 - closed) * Math.Pow(Math.Max(0, able), elasticity);
        }

        return (1 - output / outcome.Days) * (100.0 * outcome.Days / policyDays);
    }

    // Convex: the remote share goes first, at a part of the price. Closing all of an activity costs all of its stake.
    private T CostOf<T>(T cut, int cell)
        where T : unmanaged, ILanes<T>
    {
        if (parameters.RemoteShares?[cell / groupCount] is not (> 0 and var remote)) return cut;
        var saved = 1 - parameters.RemoteCost;
        return (cut - T.Min(cut, remote) * saved) * (1 / (1 - remote * saved));
    }

    private double StakeOn(int holiday, int cell) => holiday > 0 && holidays.Closes(holiday, cell / groupCount) ? 0 : stakes[cell];

    private double ClosedShare(Phase phase, int holiday)
    {
        var kept = spec.Kept(phase);
        var closed = phase.Regime.Masks ? CostOfMasks : 0;
        for (var cell = 0; cell < stakes.Length; cell++)
            closed += StakeOn(holiday, cell) * CostOf<OneLane>(displacement.LostShare(kept, cell), cell).Value;
        return idlesLabour ? 1 - Math.Pow(Math.Max(0, 1 - closed * (phase.Whole ?? phase).Days / DaysOfAYear), elasticity) : closed;
    }
}
