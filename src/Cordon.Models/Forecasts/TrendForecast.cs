using Cordon.Models.Numerics;

namespace Cordon.Models.Forecasts;

/// <summary>
/// Forecasts weekly counts from their own damped growth, or as an earlier series times a drifting ratio. It does the same from every past
/// week, and its errors there set how wide it is.
/// </summary>
internal sealed class TrendForecast
{
    // Depletion levels off at this share of the people a week.
    private const double Saturation = 0.03;
    private const double UsualLevelMemory = 0.9;

    // In weeks.
    private const int LongestLag = 8;

    // How the filter's doubt and the reports' noise add to the variance.
    private const double OfDoubt = 2.5, OfNoise = 0.45;

    // Past errors, in units of their scale: the usual size, the most that one counts, and how many of them the usual size is worth.
    private const double UsualError = 0.8, LargestError = 4, ErrorsOfPrior = 12;
    private const int HorizonsOfErrors = 4, WeeksToSettle = 3;

    private readonly double[] counts, offsets;
    private readonly Trend[] trends;
    private readonly TrendRules rules;
    private readonly double people;
    private readonly (TrendForecast Series, double[] ByLag)? leader;

    /// <param name="counts">By week, up to the last one seen. NaN is a gap.</param>
    public TrendForecast(double[] counts, double people, TrendRules rules)
        : this(counts, people, rules, null)
    {
    }

    private TrendForecast(double[] counts, double people, TrendRules rules, (TrendForecast, double[])? leader)
    {
        this.counts = counts;
        this.people = people;
        this.rules = rules;
        this.leader = leader;
        offsets = [.. counts.Select((_, week) => Offset(week, []))];
        trends = TrendFilter.Follow(counts, offsets, rules);
    }

    /// <summary>A series of as many weeks that follows this one.</summary>
    public TrendForecast Leading(double[] later, double lagWeeks, TrendRules ofRatio)
    {
        // The spread of the lag is wider than the disease's own, as reports are late too.
        var spread = 0.3 + lagWeeks;
        double[] weights = [.. Enumerable.Range(0, LongestLag).Select(lag => Math.Exp(-Math.Pow((lag - lagWeeks) / spread, 2) / 2))];
        var total = weights.Sum();
        return new TrendForecast(later, people, ofRatio, (this, Array.ConvertAll(weights, weight => weight / total)));
    }

    /// <summary>For 1, 2 … weeks after the last.</summary>
    public Prediction[] Predict(int weeks)
    {
        var last = counts.Length - 1;
        var width = rules.Width * RecentErrors();
        return [.. From(last, weeks).Select((centre, ahead) =>
            new Prediction(centre, width * width * Variance(last, ahead + 1, centre), rules.CountVariance, rules.Skew))];
    }

    // The logarithms of the counts after a week, from what was known then. After a gap they go on from the week before it.
    private double[] From(int week, int weeks)
    {
        if (leader is null && week > 0 && !double.IsFinite(counts[week])) return From(week - 1, weeks + 1)[1..];
        var (level, growth, _, _) = trends[week];
        var usualLevel = trends.Take(week + 1).Aggregate(trends[0].Level, (mean, trend) => Functions.Lerp(trend.Level, mean, UsualLevelMemory));
        var ofLeader = leader?.Series.From(week, weeks) ?? [];
        var centres = new double[weeks];
        for (var ahead = 0; ahead < weeks; ahead++)
        {
            var reported = Math.Exp(level) / people;
            growth = rules.Damping * growth + rules.Drift;
            growth -= rules.Depletion * reported / (1 + reported / Saturation);
            growth -= rules.Reversion * (level - usualLevel);
            level += growth;
            centres[ahead] = level + Offset(week, leader is null ? [] : ofLeader[..(ahead + 1)]);
        }

        return centres;
    }

    // What the leader explains of the last of the weeks ahead.
    private double Offset(int week, double[] ahead)
    {
        if (leader is not var (series, byLag)) return 0;
        var lagged = byLag.Select((weight, lag) => weight * Math.Exp(
            lag < ahead.Length ? ahead[^(lag + 1)] : series.trends[Math.Max(0, week - lag + ahead.Length)].Level));
        return rules.Elasticity * Math.Log(lagged.Sum());
    }

    private double Variance(int week, int horizon, double centre)
    {
        var (level, _, doubt, noise) = trends[week];
        var change = centre - level - offsets[week];
        return Math.Pow(rules.Error * horizon, 2) + Math.Pow(rules.ErrorOfChange * change, 2) + OfDoubt * doubt + OfNoise * noise;
    }

    // Their mean size against the usual. Errors of recent weeks and short horizons count most.
    private double RecentErrors()
    {
        var (sum, weights) = (ErrorsOfPrior * UsualError, ErrorsOfPrior);
        for (var week = Array.FindIndex(counts, double.IsFinite) + WeeksToSettle; week < counts.Length; week++)
        {
            foreach (var (ahead, centre) in From(week, Math.Min(HorizonsOfErrors, counts.Length - 1 - week)).Index())
            {
                var outcome = week + ahead + 1;
                if (!double.IsFinite(counts[outcome])) continue;
                var scale = new Prediction(centre, Variance(week, ahead + 1, centre), rules.CountVariance, 1).Scale;
                var weight = Math.Pow(rules.ErrorMemory, counts.Length - 1 - outcome) / (ahead + 1);
                sum += weight * Math.Min(LargestError, Math.Abs(TrendFilter.Log(counts[outcome]) - centre) / scale);
                weights += weight;
            }
        }

        return sum / weights / UsualError;
    }
}
