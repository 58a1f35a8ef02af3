using Cordon.Formats.Surveillance;
using Cordon.Models.Forecasts;
using Cordon.Studies.Tables;

namespace Cordon.Studies.Forecasting;

/// <summary>The tables of `forecast` and `backtest`.</summary>
internal static class ForecastTables
{
    public const string Forecast = "forecast.csv", R = "forecast_r.csv", Past = "forecast_past.csv", Submission = "hub_submission.csv";
    public const string Scored = "backtest.csv", Cards = "backtest_scores.csv";

    public static void WriteForecast(TextWriter writer, IEnumerable<WeekForecast> forecasts)
    {
        var table = new TidyTable(writer, "series", "group", "date", "days", "horizon", "quantile", "value");
        foreach (var (series, group, firstDay, horizon, quantiles) in forecasts)
        {
            foreach (var (level, value) in IntervalScore.Levels.Zip(quantiles)) table.Row(series, group, firstDay, 7, horizon, level, value);
        }
    }

    public static void WriteSubmission(TextWriter writer, IEnumerable<WeekForecast> forecasts, DateOnly made, string location)
    {
        var table = new TidyTable(writer, "forecast_date", "target", "target_end_date", "location", "type", "quantile", "value");
        var totals = forecasts.Where(forecast => forecast.Group == Observation.Everyone);
        foreach (var forecast in totals.DistinctBy(forecast => HubFile.TargetOf(forecast.Series, forecast.Horizon)))
        {
            var (target, lastDay) = (HubFile.TargetOf(forecast.Series, forecast.Horizon), forecast.FirstDay.AddDays(6));
            table.Row(made, target, lastDay, location, "point", "NA", forecast.Median);
            foreach (var (level, value) in IntervalScore.Levels.Zip(forecast.Quantiles))
                table.Row(made, target, lastDay, location, "quantile", level, value);
        }
    }

    public static void WriteR(TextWriter writer, IEnumerable<DayBand> days, DateOnly lastSeen)
    {
        var table = new TidyTable(writer, "date", "median", "low", "high", "predicted");
        foreach (var (date, median, low, high) in days) table.Row(date, median, low, high, date > lastSeen);
    }

    public static void WritePast(TextWriter writer, IEnumerable<PastWeek> weeks)
    {
        var table = new TidyTable(writer, "series", "group", "date", "days", "reported", "taken");
        foreach (var (series, group, firstDay, reported, taken) in weeks) table.Row(series, group, firstDay, 7, reported, Math.Round(taken));
    }

    public static void WriteScored(TextWriter writer, IEnumerable<Scored> scored)
    {
        var table = new TidyTable(
            writer, "model", "as_of", "series", "date", "horizon", "observed", "median", "low", "high", "score", "in_50", "in_95");
        foreach (var row in scored)
        {
            var (series, _, firstDay, horizon, quantiles) = row.Forecast;
            var (low, high) = (quantiles[IntervalScore.IndexOf(0.025)], quantiles[IntervalScore.IndexOf(0.975)]);
            table.Row(
                row.Model, row.AsOf, series, firstDay, horizon, row.Observed, row.Forecast.Median, low, high,
                row.Score, row.Holds(0.5), row.Holds(0.95));
        }
    }

    public static void WriteCards(TextWriter writer, IEnumerable<ScoreCard> cards)
    {
        var table = new TidyTable(writer, "model", "series", "horizon", "forecasts", "score", "cordon_ratio", "coverage_50", "coverage_95");
        foreach (var (model, series, horizon, forecasts, score, ratio, within50, within95) in cards)
            table.Row(model, series, horizon ?? (object)"all", forecasts, score, ratio, within50, within95);
    }
}
