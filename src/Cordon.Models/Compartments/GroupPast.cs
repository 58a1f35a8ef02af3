using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>From the ledger of a run to a <see cref="PastEpidemic"/>, and back.</summary>
internal static class GroupPast
{
    // The infections of so many last days tell what an infection is worth.
    private const int DaysOfWorth = 21;

    /// <param name="booked">The ledger's value for an entry, strain, group and day.</param>
    /// <param name="neverInfected">By group, after the days.</param>
    public static PastEpidemic Of(CompartmentModel model, int days, Func<Entry, int, int, int, double> booked, Func<int, double> neverInfected)
    {
        var strains = model.Renewal.Strains;
        var groups = Enumerable.Range(0, model.Groups).ToArray();
        return new PastEpidemic(
            PastEpidemic.PeriodsOf(days),
            [.. strains.Select((_, strain) => Array.ConvertAll(groups, g => ByPeriod(strain, g)))],
            [.. strains.Select((_, strain) => Array.ConvertAll(groups, g => WorthOf(strain, g)))],
            Array.ConvertAll(groups, g => Math.Max(0, model.InitialSusceptible[g] - neverInfected(g))));

        double[] ByPeriod(int strain, int g) => PastEpidemic.InPeriods(days, day => booked(Entry.Infections, strain, g, day));

        Worth WorthOf(int strain, int g)
        {
            var severity = strains[strain].Severity;
            return new Worth(
                Share(Entry.Spreading, 1),
                Share(Entry.FirstCases, 1),
                Share(Entry.Admissions, severity.Admission[g]),
                Share(Entry.Deaths, severity.Fatality[g]));

            double Share(Entry entry, double usual) => usual * Lately(Entry.Infections) is > 0 and var whole ? Lately(entry) / whole : 1;

            double Lately(Entry entry) => Enumerable.Range(0, days).TakeLast(DaysOfWorth).Sum(day => booked(entry, strain, g, day));
        }
    }

    /// <summary>A row of the ledger on the recent days, oldest first.</summary>
    public static double[] Row(PastEpidemic past, GroupSeverity severity, Entry entry, int strain, int g)
    {
        var worth = past.Worths[strain][g];
        var ofInfection = entry switch
        {
            Entry.Infections => 1,
            Entry.Spreading => worth.Spreading,
            Entry.FirstCases => worth.AtHome,
            Entry.Admissions => worth.Admissions * severity.Admission[g],
            Entry.IcuAdmissions => worth.Admissions * severity.Icu[g],
            Entry.Deaths => worth.Deaths * severity.Fatality[g],
            Entry.WorkYearsLost => worth.Deaths * severity.WorkYears[g],
            Entry.LifeYearsLost => worth.Deaths * severity.LifeYears[g],
            _ => 0,
        };
        return [.. past.Recent(strain, g).Select(infections => infections * ofInfection).Reverse()];
    }

    /// <summary>What the past infections behind a term still add to its series from day 0 on.</summary>
    public static SeriesTerm Carried(PastEpidemic past, GroupSeverity severity, SeriesTerm term)
    {
        var row = Row(past, severity, term.Entry, term.Strain, term.Group);
        var sinceFirst = new Convolution(row, []).Then(term.Curve.ByLag).ByLag;
        return term with { Curve = new Convolution([], [.. sinceFirst.Skip(row.Length)]), AtStart = 1 };
    }

    /// <summary>What a model's past gave of the series that tiers watch, from the day before day 0 back.</summary>
    public static Dictionary<Series, double[]> Counts(CompartmentModel model)
    {
        var (past, renewal) = (model.Spec.Past!, model.Renewal);
        var counts = ((Series[])[Series.Admissions, Series.Beds, Series.IcuBeds]).Where(renewal.Terms.ContainsKey)
            .ToDictionary(series => series, series => Sum(renewal.Terms[series].Where(term => term.Curve.ByLag.Length > 0), 0));
        if (renewal.Detection is not { } detection) return counts;
        var found = detection.Curves.SelectMany((byGroup, strain) =>
            byGroup.Select((curves, g) => new SeriesTerm(Entry.Infections, strain, g, curves.Found)));
        var routineTests = Math.Min(detection.Testing.PerDay, model.Sizes.Zip(detection.Rates, (size, rates) => size * rates.Routine).Sum());
        counts[Series.FirstPositives] = Sum(found, routineTests * detection.Testing.FalsePositive);
        return counts;

        double[] Sum(IEnumerable<SeriesTerm> terms, double steady)
        {
            var sums = Enumerable.Repeat(steady, PastEpidemic.RecentDays).ToArray();
            foreach (var (entry, strain, g, curve, _) in terms)
            {
                var row = Row(past, renewal.Strains[strain].Severity, entry, strain, g);
                for (var daysAgo = 1; daysAgo <= row.Length; daysAgo++) sums[daysAgo - 1] += curve.On(row.Length - daysAgo, row, 0, 1, 0);
            }
            return sums;
        }
    }
}
