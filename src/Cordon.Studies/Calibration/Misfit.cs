using Cordon.Models.Calibration;

namespace Cordon.Studies.Calibration;

/// <summary>Signs in the residuals that the model does not describe the data as the errors assume.</summary>
internal static class Misfit
{
    private const double Persistent = 0.5, FarOff = 1.5, FewestCounts = 20, FarAbove = 10;
    private const int FewestPairs = 30;

    /// <param name="dispersions">Each series' r.</param>
    public static IEnumerable<string> Warnings(IReadOnlyList<FitRow> rows, double[] dispersions)
    {
        foreach (var series in rows.Where(row => row.Cell.IsFitted).GroupBy(row => (row.Series, Dispersion: dispersions[row.Cell.Series])))
        {
            var (name, r) = series.Key;
            var pairs = series.GroupBy(row => (row.Region, row.Cell.Row.Class)).Select(same => same.Select(Residual).ToArray())
                .SelectMany(residuals => residuals.Zip(residuals.Skip(1))).ToArray();
            var likeness = 2 * pairs.Sum(pair => pair.First * pair.Second) / pairs.Sum(pair => pair.First * pair.First + pair.Second * pair.Second);
            if (pairs.Length >= FewestPairs && likeness > Persistent && r < Loss.MostDispersion)
            {
                yield return $"The misses in {name} persist from one period to the next (correlation {likeness:0.00}). "
                    + "The errors take them as independent, and so are too small.";
            }

            var (observed, simulated) = (series.Sum(row => row.Cell.Row.Count), series.Sum(row => row.Simulated));
            if (Math.Max(observed, simulated) > FarOff * Math.Min(observed, simulated) + FewestCounts)
            {
                yield return $"The fit has {simulated:N0} {name} against {observed:N0} observed, so the model cannot follow these data. "
                    + "Compare them by group in fit.csv, and free what sets them apart, such as the reporting by age.";
            }

            var first = series.Where(row => row.Cell.Row.FirstDay < 3).ToArray();
            if (first.Sum(row => row.Cell.Row.Count) > FarAbove * (first.Sum(row => row.Simulated) + 2))
            {
                yield return $"The first {name} are far above the simulated ones, as nothing happens before day 0. "
                    + "Start the study earlier, or set calibration.first_day.";
            }

            double Residual(FitRow row) => (row.Cell.Row.Count - row.Simulated) / Math.Sqrt(1 + row.Simulated + row.Simulated * row.Simulated / r);
        }
    }
}
