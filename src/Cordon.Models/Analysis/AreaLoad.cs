using Cordon.Models.People;
using Cordon.Models.Runs;

namespace Cordon.Models.Analysis;

/// <summary>A run's infections, admissions and beds by the area of people's homes, as an outcome whose groups are the areas.</summary>
internal sealed class AreaLoad(Population population, Groups areas, Hospital? hospital)
{
    public IReadOnlyList<Series> Recorded { get; } = hospital is null ? [Series.Infections] : [Series.Infections, Series.Admissions, Series.Beds];

    /// <summary>Among agents, as counted.</summary>
    public Outcome Of(RunDetail detail) => Fill(
        detail.InfectionsByArea.GetLength(1),
        (area, day) => detail.InfectionsByArea[area, day] / population.SampleRate,
        (area, day) => detail.AdmissionsByArea[area, day] / population.SampleRate);

    /// <summary>From groups: each group's infections are shared among its members, wherever they live.</summary>
    public Outcome Of(Outcome byGroup, Groups groups)
    {
        var risk = hospital?.Admission.ValueByPerson(population) ?? (_ => 0);
        double[,] shares = new double[areas.Count, groups.Count], admitted = new double[areas.Count, groups.Count];
        for (var person = 0; person < population.Count; person++)
        {
            var (area, group) = (areas.Of(person), groups.Of(person));
            shares[area, group] += 1.0 / groups.SizeOf(group);
            admitted[area, group] += risk(person) / groups.SizeOf(group);
        }

        return Fill(byGroup.Days, (area, day) => Sum(shares, area, day), (area, day) => Sum(admitted, area, day - hospital!.DelayDays));

        double Sum(double[,] weights, int area, int day) =>
            day < 0 ? 0 : Enumerable.Range(0, groups.Count).Sum(group => weights[area, group] * byGroup[Series.Infections, day, group]);
    }

    private Outcome Fill(int days, Func<int, int, double> infections, Func<int, int, double> admissions)
    {
        var outcome = new Outcome(days, areas.Count, Recorded);
        for (var day = 0; day < days; day++)
        {
            for (var area = 0; area < areas.Count; area++)
            {
                outcome[Series.Infections, day, area] = infections(area, day);
                if (hospital is not null) outcome[Series.Admissions, day, area] = admissions(area, day);
            }
        }

        hospital?.FillBeds(outcome);
        return outcome;
    }
}
