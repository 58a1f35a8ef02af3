using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Economy;

/// <summary>The four parts of the cost in money, their sum, and the health loss (Goupil de Bouillé et al. 2023).</summary>
internal sealed class MoneyCost
{
    public const string Name = "cost", HealthLossName = "health_loss";

    private const double HoursOfADay = 8, DaysOfAYear = 365;

    private readonly Horizon horizon;
    private readonly int groups;

    public MoneyCost(Population population, Groups groups, Horizon horizon, Hospital hospital, MoneyParameters parameters)
    {
        (Parameters, Displacement, this.horizon, this.groups) = (parameters, new Displacement(population, groups), horizon, groups.Count);
        PerInfectiousDay = parameters.GdpPerHead / DaysOfAYear * parameters.WorkLost;
        PerAdmission = hospital.StayDays * parameters.HospitalDay;
        Figure[] parts =
        [
            new("cost_deaths", (_, outcome) => parameters.GdpPerHead * outcome.Total(Series.WorkYearsLost)),
            new("cost_illness", (_, outcome) => PerInfectiousDay * outcome.Total(Series.Infectious)),
            new("cost_policy", (policy, _) => OfPolicy(policy)),
            new("cost_care", (_, outcome) => PerAdmission * outcome.Total(Series.Admissions)),
        ];
        Figures =
        [
            new(Name, (policy, outcome) => parts.Sum(part => part.Measure(policy, outcome))),
            .. parts,
            new(HealthLossName, (_, outcome) => outcome.Total(Series.Deaths) + parameters.InfectiousDayWeight * outcome.Total(Series.Infectious)),
        ];
    }

    public MoneyParameters Parameters { get; }

    public Displacement Displacement { get; }

    public double PerInfectiousDay { get; }

    public double PerAdmission { get; }

    public IReadOnlyList<Figure> Figures { get; }

    /// <summary>The cost of one displaced hour; <paramref name="cell"/> is activity · groups + group.</summary>
    public double PerHour(int cell) => Parameters.NotRemote * Parameters.EfficiencyLoss * Parameters.DailyValues[cell / groups] / HoursOfADay;

    private double OfPolicy(Policy policy)
    {
        var cost = 0.0;
        foreach (var phase in policy.Phases)
        {
            var days = Math.Min(phase.LastDay + 1, horizon.Days) - phase.FirstDay;
            for (var offset = 0; offset < Math.Min(7, days); offset++)
            {
                var (weekday, repeats) = (horizon.WeekdayOf(phase.FirstDay + offset), (days - offset + 6) / 7);
                for (var cell = groups; cell < phase.Attendance.Values.Length; cell++)
                    cost += repeats * PerHour(cell) * Displacement.LostHours(phase, weekday, cell);
            }
        }

        return cost;
    }
}
