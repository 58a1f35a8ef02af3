using MathNet.Numerics.Statistics;

namespace Cordon.Models.Forecasts;

/// <summary>"Every week will be like the last", give or take the changes of log(1 + count) that have been seen over as many weeks.</summary>
internal static class FlatBaseline
{
    /// <param name="counts">By week, up to the last one seen. NaN is a gap.</param>
    public static double[] Quantiles(double[] counts, int horizon)
    {
        double[] logs = [.. counts.Select(count => Math.Log(1 + count))];
        var last = Array.FindLast(logs, double.IsFinite);
        var changes = logs.Zip(logs.Skip(horizon), (before, after) => after - before).Where(double.IsFinite).DefaultIfEmpty().ToArray();
        double[] bothWays = [.. changes, .. changes.Select(change => -change)];
        return [.. IntervalScore.Levels.Select(level => Math.Max(0, Math.Exp(last + bothWays.Quantile(level)) - 1))];
    }
}
