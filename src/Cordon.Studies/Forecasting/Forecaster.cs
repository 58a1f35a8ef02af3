using Cordon.Formats.Surveillance;
using Cordon.Models.Drift;
using Cordon.Models.Forecasts;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Forecasting;

/// <summary>One week's count of one class, at the <see cref="IntervalScore.Levels"/>.</summary>
internal sealed record WeekForecast(string Series, string Group, DateOnly FirstDay, int Horizon, double[] Quantiles)
{
    public double Median => Quantiles[IntervalScore.IndexOf(0.5)];
}

/// <summary>A past week of one class.</summary>
/// <param name="Reported">NaN unless the table has the whole week.</param>
/// <param name="Taken">With gaps and late reports filled in by the fit; NaN if too little of the week is known.</param>
internal sealed record PastWeek(string Series, string Group, DateOnly FirstDay, double Reported, double Taken);

/// <summary>
/// Mixes two forecasts of each series on the logarithm: that of the fitted epidemic, and that of the series' trend. The trend's past errors
/// give the width, which the fit alone would make too narrow.
/// </summary>
internal sealed class Forecaster
{
    /// <summary>The weeks that a trend is followed over.</summary>
    public const int WeeksBack = 26;

    // On past epidemics a greater weight made forecasts worse, with schedules too: fitted transmission carries a surge on too long.
    private const double WeightOfEpidemic = 0.1;

    // A week counts if the rows hold this share of what was expected of it.
    private const double LeastKnown = 0.3;

    // Guesses: the error of a policy's effect, as a share of it; and that of a class's share, a week ahead.
    private const double ErrorOfEffect = 0.4, ErrorOfShare = 0.13;

    // Reports come sooner after a case's own than the disease's mean times say, as those have long tails.
    private const double ShareOfLag = 0.9;

    private readonly FittedEpidemic fitted;
    private readonly Surveyed surveyed;
    private readonly ByClassAndDay asNow;

    public Forecaster(FittedEpidemic fitted, BatchRunner runner)
    {
        this.fitted = fitted;
        surveyed = fitted.Surveyed;
        asNow = ReportsUnder(null, runner);
    }

    private IEnumerable<int> AllSeries => Enumerable.Range(0, surveyed.Series.Count);

    /// <param name="policy">Null if all goes on as now.</param>
    public WeekForecast[] Forecast(int weeks, Policy? policy, BatchRunner runner)
    {
        var planned = policy is null ? asNow : ReportsUnder(policy, runner);
        var leader = AllSeries.MinBy(DaysToReport);
        var isOfCases = surveyed.Series[leader].Section.Kind is Counted.Cases or Counted.Positives;
        var ofLeader = TrendOf(leader, counts => new TrendForecast(counts, fitted.People, isOfCases ? TrendRules.OfCases : TrendRules.Alone));
        return
        [
            .. from s in AllSeries
               let trend = s == leader ? ofLeader : TrendOf(s, counts => Following(s, counts))
               where trend is not null
               from forecast in OfSeries(s, trend.Predict(weeks), planned)
               select forecast,
        ];

        TrendForecast Following(int s, double[] counts)
        {
            var lagWeeks = ShareOfLag * (DaysToReport(s) - DaysToReport(leader)) / 7;
            var rules = surveyed.Series[s].Section.Kind == Counted.Deaths ? TrendRules.OfDeaths : TrendRules.OfAdmissions;
            return ofLeader?.Leading(counts, lagWeeks, rules) ?? new TrendForecast(counts, fitted.People, TrendRules.Alone);
        }
    }

    /// <summary>The weeks behind the forecast, of everyone and of each class.</summary>
    public IEnumerable<PastWeek> PastWeeks() =>
        from s in AllSeries
        let series = surveyed.Series[s]
        from part in PartsOf(s)
        from firstDay in WeeksBehind(s)
        where firstDay >= surveyed.Counts[0].FirstDay - 6
        select new PastWeek(
            series.Name,
            part.Name,
            surveyed.DateOf(firstDay),
            series.InWeek(surveyed.DayZero + firstDay, part.Name),
            Taken(s, firstDay, part.Name == Observation.Everyone ? null : part.Classes));

    /// <summary>A series' totals in the weeks behind the forecast; NaN is a gap.</summary>
    public double[] WeeklyCounts(string series) => WeeklyCounts(AllSeries.First(s => surveyed.Series[s].Name == series));

    private static double InWeek(ByClassAndDay reports, int s, int[] classes, int firstDay) =>
        classes.Sum(c => reports[s, c][firstDay..(firstDay + 7)].Sum());

    private ByClassAndDay ReportsUnder(Policy? policy, BatchRunner runner) =>
        fitted.Model.Reports(fitted.Fit.Mode, fitted.Run([fitted.Fit.Mode], policy, runner)[0], isComplete: true);

    private TrendForecast? TrendOf(int s, Func<double[], TrendForecast> follow) =>
        WeeklyCounts(s) is var counts && counts.Any(double.IsFinite) ? follow(counts) : null;

    private IEnumerable<WeekForecast> OfSeries(int s, Prediction[] byTrend, ByClassAndDay planned)
    {
        var parts = PartsOf(s);
        var all = parts[0].Classes;
        foreach (var (name, classes) in parts)
        {
            foreach (var (ahead, trend) in byTrend.Index())
            {
                var firstDay = Origin(s) + 7 * ahead;
                var expected = InWeek(asNow, s, all, firstDay);
                var mixed = trend.Shifted(WeightOfEpidemic * (TrendFilter.Log(expected) - trend.Centre), 0);
                var effect = Math.Log(InWeek(planned, s, all, firstDay) / expected);
                var total = mixed.Shifted(effect, ErrorOfEffect * effect);
                var own = name == Observation.Everyone ? total : total.Share(
                    InWeek(planned, s, classes, firstDay) / InWeek(planned, s, all, firstDay) * RecentExcess(s, classes) / RecentExcess(s, all),
                    ErrorOfShare * Math.Sqrt(ahead + 1));
                yield return new WeekForecast(surveyed.Series[s].Name, name, surveyed.DateOf(firstDay), ahead + 1, own.Quantiles(fitted.People));
            }
        }
    }

    // Everyone, and then each class that the series has at its end.
    private (string Name, int[] Classes)[] PartsOf(int s)
    {
        var classes = surveyed.ClassesOn(s, surveyed.Days);
        var named = classes.Select(c => (Name: surveyed.Classes[s][c].Class, Classes: new[] { c }));
        return [(Observation.Everyone, classes), .. named.Where(part => part.Name != Observation.Everyone)];
    }

    // How far the last two weeks lay above the fit. A few counts say little, so they are padded.
    private double RecentExcess(int s, int[] classes)
    {
        var (counted, expected) = Compared(s, classes, Origin(s) - 14, 14);
        return (counted + 20) / (expected + 20);
    }

    // The first day of the first week ahead. Weeks begin as those of a weekly series do, its own before any other's.
    private int Origin(int s)
    {
        var weekly = surveyed.Series.Prepend(surveyed.Series[s]).FirstOrDefault(series => series.Last.Days == 7);
        return surveyed.Days - (weekly is null ? 0 : (surveyed.Seen.LastDay - weekly.Last.LastDay) % 7);
    }

    private IEnumerable<int> WeeksBehind(int s) => Enumerable.Range(-WeeksBack, WeeksBack).Select(week => Origin(s) + 7 * week);

    private double[] WeeklyCounts(int s) => [.. WeeksBehind(s).Select(firstDay => Taken(s, firstDay, null))];

    // A week's count, scaled up for the days and reports that it lacks.
    private double Taken(int s, int firstDay, int[]? classes)
    {
        if (firstDay < 0) return double.NaN;
        classes ??= surveyed.ClassesOn(s, firstDay + 3);
        var (counted, expected) = Compared(s, classes, firstDay, 7);
        var known = expected / InWeek(asNow, s, classes, firstDay);
        return known < LeastKnown ? double.NaN : counted / Math.Min(1, Math.Round(known, 6));
    }

    // The counts within some days, and the fit's means of them. One that reaches beyond is shared out as the fit has it.
    private (double Counted, double Expected) Compared(int s, int[] classes, int firstDay, int days)
    {
        var (counted, expected) = (0.0, 0.0);
        foreach (var (i, count) in surveyed.Counts.Index())
        {
            var (from, until) = (Math.Max(firstDay, count.FirstDay), Math.Min(firstDay + days, count.LastDay + 1));
            if (count.Series != s || from >= until || !classes.Contains(count.Class)) continue;
            var byDay = asNow[s, count.Class];
            var share = byDay[from..until].Sum() / byDay[count.FirstDay..(count.LastDay + 1)].Sum();
            counted += share * count.Value;
            expected += share * fitted.Fit.Means[i];
        }

        return (counted, expected);
    }

    private double DaysToReport(int s)
    {
        var (series, disease) = (surveyed.Series[s].Section, fitted.Disease);
        var course = disease.Latent.Mean + disease.Infectious.Mean;
        return series.DelayDays + series.Kind switch
        {
            Counted.Admissions => disease.Hospital!.Delay.Mean,
            Counted.Deaths => Math.Max(course, disease.DeathDelay.Mean),
            _ => 0,
        };
    }
}
