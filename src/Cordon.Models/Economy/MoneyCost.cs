using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Economy;

/// <summary>The parts of the cost in money, their sum, and the health loss. Most are from Goupil de Bouillé et al. 2023.</summary>
/// <param name="spec">Its disease must have a hospital.</param>
internal sealed class MoneyCost(ModelSpec spec, MoneyParameters parameters, SchoolDays? school = null)
{
    private const double HoursOfADay = 8, DaysOfAYear = 365;
    private const int Week = 7;

    private readonly Displacement displacement = new(spec.Population, spec.Groups);

    private readonly Absence? absence = parameters.CountsWorkers ? Absence.OfWorkers(spec, TimeUse.Hours(spec.Population, spec.Groups)) : null;

    public bool PricesSchool => school is not null && parameters.SchoolDay > 0;

    public bool PricesTests => parameters.Test > 0;

    private double MasksInADay => Regime.UsualCostOfMasks * spec.Adherence * spec.Population.RealCount * parameters.GdpPerHead / DaysOfAYear;

    private LanePolicyCost InLanes => field ??= new(spec, displacement, PerHour, MasksInADay);

    private double WorkLostInADay => parameters.GdpPerHead / DaysOfAYear * parameters.WorkLost;

    public Figure Total(string name)
    {
        Func<string, Figure>[] parts = [OfDeaths, OfIllness, OfRestrictions, OfCare, OfTests, OfTracing, OfSchool];
        return Sum(name, Array.ConvertAll(parts, part => (1.0, part(name))));
    }

    public Figure OfDeaths(string name) => Sum(name, (parameters.GdpPerHead, TotalOf(Series.WorkYearsLost)));

    public Figure OfIllness(string name) => Sum(name, (WorkLostInADay, DaysOff(Series.Infectious, absence?.WhenInfectious)));

    public Figure OfRestrictions(string name) => new(name, (policy, run) => OfPolicy(run.Followed(policy))) { OfPolicy = InLanes };

    public Figure OfSchool(string name) => PricesSchool ? Sum(name, (parameters.SchoolDay, school!.Figure)) : Sum(name);

    public Figure OfCare(string name) => Sum(name, (spec.Disease.Hospital!.Stay.Mean * parameters.HospitalDay, TotalOf(Series.Admissions)));

    public Figure OfTests(string name) => Sum(name, (parameters.Test, TotalOf(Series.Tests)));

    /// <summary>The tracers' work, and the work that is lost in quarantine, where a day counts as one of illness does.</summary>
    public Figure OfTracing(string name) =>
        Sum(name, (parameters.TracedCase, TotalOf(Series.Traced)), (WorkLostInADay, DaysOff(Series.Quarantined, absence?.WhenAway)));

    public Figure HealthLoss(string name) => Sum(name, (1, Figure.Deaths), (parameters.InfectiousDayWeight, TotalOf(Series.Infectious)));

    public double OfPolicy(Policy policy)
    {
        var groups = spec.Groups.Count;
        var cost = 0.0;
        foreach (var ordered in policy.Phases)
        {
            var phase = spec.Kept(ordered);
            var end = Math.Min(phase.LastDay + 1, spec.Horizon.PolicyDays);
            if (ordered.Regime.Masks) cost += Math.Max(0, end - phase.FirstDay) * MasksInADay;
            for (var day = phase.FirstDay; day < Math.Min(phase.FirstDay + Week, end); day++)
            {
                var weekday = spec.Horizon.WeekdayOf(day);
                for (var cell = groups; cell < phase.Attendance.Values.Length; cell++)
                    cost += OpenWeeks(cell / groups, day, end) * PerHour(cell / groups) * displacement.LostHours(phase, weekday, cell);
            }
        }

        return cost;
    }

    // A series that a model does not record costs nothing.
    private static Figure Sum(string name, params (double Price, Figure Part)[] parts) => new(name, (policy, run) => parts
        .Where(term => term.Part.Form is not { } form || run.Has(form.Series)).Sum(term => term.Price * term.Part.Measure(policy, run)))
    { Parts = parts };

    private static Figure TotalOf(Series series) => Figure.Total($"{series}", series);

    private static Figure DaysOff(Series series, double[]? weights) => weights is null ? TotalOf(series) : Figure.Weighted(series, weights);

    private double PerHour(int activity) => parameters.NotRemote * parameters.EfficiencyLoss * parameters.DailyValues[activity] / HoursOfADay;

    // How often this weekday comes before the end, other than in the activity's holidays.
    private int OpenWeeks(int activity, int firstDay, int end)
    {
        var weeks = 0;
        for (var day = firstDay; day < end; day += Week) weeks += spec.Holidays.Closes(spec.Holidays.KindOn(day), activity) ? 0 : 1;
        return weeks;
    }
}
