using Cordon.Models.Runs;

namespace Cordon.Models.Drift;

/// <summary>Values by series, class and day.</summary>
internal sealed record ByClassAndDay(double[][][] Values)
{
    public double[] this[int series, int reported] => Values[series][reported];
}

/// <summary>The expected counts of surveillance, as a function of the <see cref="DriftParameters"/>.</summary>
/// <param name="counts">In the order of their last days.</param>
internal sealed class DriftModel(
    IEpidemicPaths epidemic,
    IReadOnlyList<ReportedSeries> series,
    IReadOnlyList<ReportedCount> counts,
    DriftParameters parameters,
    BatchRunner runner)
{
    // Reports a day that come of nothing, so that no count is impossible.
    private const double Background = 0.003;
    private const double Nudge = 1e-5;
    private const int MostTerms = 7;

    public IEpidemicPaths Epidemic => epidemic;

    public IReadOnlyList<ReportedSeries> Series => series;

    public IReadOnlyList<ReportedCount> Counts => counts;

    public DriftParameters Parameters => parameters;

    /// <summary>Up to the last count.</summary>
    public int DaysSeen => counts[^1].LastDay + 1;

    /// <summary>For each point, the means of the counts that end within so many days.</summary>
    public double[][] Means(IReadOnlyList<double[]> points, int days)
    {
        var outcomes = epidemic.Run([.. points.Select(parameters.PathAt)], days);
        return runner.Map(points.Count, k => Means(Events(outcomes[k]), Chances(points[k], days, isComplete: false), days));
    }

    /// <summary>The same at one point, with each count's slopes of the logarithm of its mean.</summary>
    public (double[] Means, double[][] Slopes) Linearise(double[] point, int days)
    {
        var nudged = Enumerable.Range(0, parameters.OfEpidemic(days)).Select(k => point.Select((x, i) => i == k ? x + Nudge : x).ToArray());
        var outcomes = epidemic.Run([.. nudged.Prepend(point).Select(parameters.PathAt)], days);
        var chances = Chances(point, days, isComplete: false);
        var means = runner.Map(outcomes.Length, k => Means(Events(outcomes[k]), chances, days));
        var events = Events(outcomes[0]);
        return (means[0], runner.Map(means[0].Length, i =>
        {
            var slopes = SlopesOfReporting(counts[i], means[0][i], events, chances);
            for (var k = 1; k < means.Length; k++) slopes[k - 1] = Math.Log(means[k][i] / means[0][i]) / Nudge;
            return slopes;
        }));
    }

    /// <summary>Each day's expected reports.</summary>
    /// <param name="isComplete">Whether the reports that are still to come count too.</param>
    public ByClassAndDay Reports(double[] point, Outcome outcome, bool isComplete)
    {
        var events = Events(outcome);
        var chances = Chances(point, outcome.Days, isComplete);
        return Table((s, c) => [.. events[s, c].Zip(chances[s, c], (due, chance) => due * chance + Background)]);
    }

    // The events whose report would fall on each day.
    private ByClassAndDay Events(Outcome outcome) => Table((s, c) =>
    {
        var (shares, delay) = (series[s].Shares[c], series[s].Delay);
        var byGroup = outcome.Of(series[s].Events);
        var due = new double[outcome.Days];
        for (var day = 0; day < due.Length; day++)
        {
            var events = 0.0;
            for (var g = 0; g < shares.Length; g++) events += shares[g] * byGroup[day * shares.Length + g];
            for (var lag = Math.Min(delay.Length, due.Length - day) - 1; lag >= 0; lag--) due[day + lag] += events * delay[lag];
        }

        return due;
    });

    // The reports for each of those events.
    private ByClassAndDay Chances(double[] point, int days, bool isComplete) => Table((s, c) =>
    {
        Span<Term> terms = stackalloc Term[MostTerms];
        var chances = new double[days];
        for (var day = 0; day < days; day++)
        {
            var logarithm = 0.0;
            foreach (var term in terms[..parameters.TermsOn(s, c, day, isComplete, terms)]) logarithm += term.Weight * point[term.Parameter];
            chances[day] = Math.Exp(logarithm);
        }

        return chances;
    });

    private double[] Means(ByClassAndDay events, ByClassAndDay chances, int days)
    {
        var means = new List<double>(counts.Count);
        foreach (var count in counts)
        {
            if (count.LastDay >= days) break;
            var (due, chance) = (events[count.Series, count.Class], chances[count.Series, count.Class]);
            var mean = Background * count.Days;
            for (var day = count.FirstDay; day <= count.LastDay; day++) mean += due[day] * chance[day];
            means.Add(mean);
        }

        return [.. means];
    }

    private double[] SlopesOfReporting(ReportedCount count, double mean, ByClassAndDay events, ByClassAndDay chances)
    {
        Span<Term> terms = stackalloc Term[MostTerms];
        var slopes = new double[parameters.Count];
        for (var day = count.FirstDay; day <= count.LastDay; day++)
        {
            var share = events[count.Series, count.Class][day] * chances[count.Series, count.Class][day] / mean;
            foreach (var term in terms[..parameters.TermsOn(count.Series, count.Class, day, isComplete: false, terms)])
                slopes[term.Parameter] += share * term.Weight;
        }

        return slopes;
    }

    private ByClassAndDay Table(Func<int, int, double[]> byDay) =>
        new([.. series.Select((own, s) => own.Shares.Select((_, c) => byDay(s, c)).ToArray())]);
}
