using Cordon.Models.Numerics;

namespace Cordon.Studies.Calibration;

/// <summary>An observed count beside the simulated one and its prediction band.</summary>
internal sealed record FitRow(Region Region, Cell Cell, double Simulated, double Low, double High)
{
    /// <summary>Those of fit.csv, for every kind of fit.</summary>
    public static readonly string[] Columns =
        ["series", "group", "date", "days", "observed", "simulated", "fitted", "low", "high", "region", "day", "use"];

    public string Series => Region.Study.Calibration!.Observed[Cell.Series].Name;
}

/// <summary>How near a region's fitted or predicted series comes, on the totals of its periods, beside what needs no model.</summary>
/// <param name="InBand">The share of its rows that lie in their band.</param>
internal sealed record Score(string Region, string Series, CellUse Use, int Periods, double Observed, double Simulated, double Rmse, double InBand)
{
    /// <summary>The error of the fitted regions' mean rate per head, for a region left out.</summary>
    public double OtherRegions { get; private init; }

    /// <summary>The error of "each period equals the one before", which sees the data as they come.</summary>
    public double PreviousPeriod { get; private init; }

    /// <summary>The error of "each period equals the last one fitted", which sees what the fit saw.</summary>
    public double LastFitted { get; private init; }

    public static Score[] Of(IReadOnlyList<FitRow> rows)
    {
        var totals = rows.GroupBy(row => (row.Region, row.Series, row.Cell.Row.FirstDay, row.Cell.Row.Days))
            .ToDictionary(period => period.Key, period => period.Sum(row => row.Cell.Row.Count));
        var fitted = rows.Select(row => row.Region).Distinct().Where(region => region.IsFitted).ToArray();
        return [.. rows.Where(row => row.Cell.Use != CellUse.Forced).GroupBy(row => (row.Region, row.Series, row.Cell.Use)).Select(part =>
        {
            var (region, series, use) = part.Key;
            var periods = part.GroupBy(row => (row.Cell.Row.FirstDay, row.Cell.Row.Days))
                .Select(same =>
                    (same.Key.FirstDay, same.Key.Days, Observed: same.Sum(row => row.Cell.Row.Count), Simulated: same.Sum(row => row.Simulated)))
                .ToArray();
            var last = rows.LastOrDefault(row => row.Region == region && row.Series == series && row.Cell.IsFitted)?.Cell.Row;
            var inBand = part.Average(row => row.Low <= row.Cell.Row.Count && row.Cell.Row.Count <= row.High ? 1.0 : 0);
            return new Score(
                region.Name, series, use, periods.Length, periods.Sum(p => p.Observed), periods.Sum(p => p.Simulated),
                RootMeanSquare(periods.Select(period => period.Simulated - period.Observed)), inBand)
            {
                OtherRegions = Naive((day, days) => region.IsFitted ? double.NaN : People(region) * Estimate.Over(fitted
                    .Where(other => other.Study.Horizon.Start == region.Study.Horizon.Start)
                    .Select(other => Total(other, day, days) / People(other))).Mean),
                PreviousPeriod = Naive((day, days) => Total(region, day - days, days)),
                LastFitted = Naive((day, days) => last?.LastDay < day ? Total(region, last.FirstDay, days) : double.NaN),
            };

            double Total(Region of, int day, int days) => totals.GetValueOrDefault((of, series, day, days), double.NaN);

            // NaN unless it has a guess for every period, so that it is scored on the same ones as the model.
            double Naive(Func<int, int, double> guess) => use == CellUse.Predicted
                ? RootMeanSquare(periods.Select(period => guess(period.FirstDay, period.Days) - period.Observed))
                : double.NaN;
        })];
    }

    private static double People(Region region) => region.Spec.Population.RealCount;

    private static double RootMeanSquare(IEnumerable<double> errors) => Math.Sqrt(errors.Average(error => error * error));
}
