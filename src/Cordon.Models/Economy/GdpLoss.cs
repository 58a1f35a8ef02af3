using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Economy;

/// <summary>The percentage of output lost to closures, illness and death, over the simulated days.</summary>
internal sealed class GdpLoss
{
    public const string Name = "gdp_loss_percent";

    private const double DaysOfAYear = 365;

    // The share of GDP that hangs on each activity and group, at activity · groups + group.
    private readonly double[] stakes;
    private readonly double people, elasticity;
    private readonly bool idlesLabour;
    private readonly Displacement displacement;
    private readonly Shortfall shortfall;

    public GdpLoss(Population population, Groups groups, GdpParameters parameters)
    {
        (people, elasticity) = (population.RealCount, parameters.LabourElasticity);
        (idlesLabour, displacement) = (parameters.Form == GdpForm.Labour, new Displacement(population, groups));
        shortfall = new Shortfall(elasticity);
        var hours = TimeUse.Hours(population, groups);
        stakes = [.. parameters.Shares.SelectMany((share, activity) =>
        {
            var weights = Enumerable.Range(0, groups.Count)
                .Select(group => parameters.Weights == GroupWeights.Hours ? hours[activity, group] : groups.SizeOf(group)).ToArray();
            var total = weights.Sum();
            return weights.Select(weight => total > 0 ? share * weight / total : 0);
        })];
        Figure = new Figure(Name, Percent);
    }

    public Figure Figure { get; }

    /// <summary>The loss of the policies of a batch from <paramref name="first"/> on, one in each lane.</summary>
    /// <param name="absent">By day, the people infectious or dead at its start.</param>
    /// <param name="open">Working memory, one vector for each day.</param>
    public T Percent<T>(PolicyBatch batch, int first, ReadOnlySpan<T> absent, Span<T> open)
        where T : unmanaged, ILanes<T>
    {
        T one = 1, output = default;
        for (var day = 0; day < open.Length; day++) open[day] = one;
        for (var phase = 0; phase < batch.Phases; phase++)
        {
            T closed = default;
            for (var cell = 0; cell < stakes.Length; cell++) closed += (one - T.Load(batch.Theta(phase, cell)[first..])) * stakes[cell];
            var days = new PhaseLanes<T>(batch, phase, first);
            if (idlesLabour) closed = shortfall.Of(closed * days.Length / DaysOfAYear);
            for (var day = 0; day < open.Length; day++) open[day] -= days.Cover(day) & closed;
        }

        var perPerson = 1 / people;
        for (var day = 0; day < absent.Length; day++) output += open[day] * (one - shortfall.Of(absent[day] * perPerson));
        return (one - output / absent.Length) * 100;
    }

    private double Percent(Policy policy, Outcome outcome)
    {
        var closedShares = policy.Phases.ToDictionary(phase => phase.FirstDay, ClosedShare);
        var output = 0.0;
        for (var day = 0; day < outcome.Days; day++)
        {
            var closed = policy.PhaseOn(day) is { } phase ? closedShares[phase.FirstDay] : 0;
            var able = 1 - (outcome.On(Series.Infectious, day) + outcome.On(Series.Dead, day)) / people;
            output += (1 - closed) * Math.Pow(Math.Max(0, able), elasticity);
        }

        return 100 * (1 - output / outcome.Days);
    }

    private double ClosedShare(Phase phase)
    {
        var closed = 0.0;
        for (var cell = 0; cell < stakes.Length; cell++) closed += stakes[cell] * displacement.LostShare(phase, cell);
        return idlesLabour ? 1 - Math.Pow(Math.Max(0, 1 - closed * (phase.Whole ?? phase).Days / DaysOfAYear), elasticity) : closed;
    }
}
