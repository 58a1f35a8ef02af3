using Cordon.Formats.Surveillance;
using Cordon.Models.Forecasts;

namespace Cordon.Studies.Forecasting;

/// <summary>One forecast of one week, beside what was then reported.</summary>
internal sealed record Scored(string Model, DateOnly AsOf, WeekForecast Forecast, double Observed)
{
    public double Score => IntervalScore.Of(Forecast.Quantiles, Observed);

    public (string Series, DateOnly FirstDay, int Horizon) Target => (Forecast.Series, Forecast.FirstDay, Forecast.Horizon);

    public bool Holds(double width) => IntervalScore.Holds(Forecast.Quantiles, width, Observed);
}

/// <summary>A model's record for one series.</summary>
/// <param name="Horizon">Null for all.</param>
/// <param name="CordonRatio">Cordon's score over this model's, on the weeks that both have forecast.</param>
internal sealed record ScoreCard(
    string Model, string Series, int? Horizon, int Forecasts, double Score, double CordonRatio, double Within50, double Within95);

/// <summary>Scores past forecasts of each series' totals. A week counts if the table has it whole, and its sum is not negative.</summary>
internal sealed class Backtest(SeenCounts outcomes)
{
    public const string Own = "cordon", Flat = "flat";

    private readonly List<Scored> scored = [];

    public IReadOnlyList<Scored> Scored => scored;

    /// <summary>Adds Cordon's forecast as of a date, and the flat one.</summary>
    public void Add(DateOnly asOf, Forecaster forecaster, IEnumerable<WeekForecast> forecasts)
    {
        foreach (var forecast in forecasts.Where(forecast => forecast.Group == Observation.Everyone))
        {
            Add(Own, asOf, forecast);
            Add(Flat, asOf, forecast with { Quantiles = FlatBaseline.Quantiles(forecaster.WeeklyCounts(forecast.Series), forecast.Horizon) });
        }
    }

    /// <summary>Adds those of a hub's forecasts that Cordon has made too, and returns their number.</summary>
    public int Add(IEnumerable<HubForecast> forecasts)
    {
        var own = scored.Where(row => row.Model == Own).DistinctBy(row => row.Target).ToDictionary(row => row.Target);
        var before = scored.Count;
        foreach (var forecast in forecasts)
        {
            if (own.GetValueOrDefault((forecast.Series, forecast.LastDay.AddDays(-6), forecast.Horizon)) is not { } twin) continue;
            var name = forecast.Model is Own or Flat ? $"{forecast.Model} (hub)" : forecast.Model;
            scored.Add(twin with { Model = name, Forecast = twin.Forecast with { Quantiles = forecast.Quantiles } });
        }

        return scored.Count - before;
    }

    public IEnumerable<ScoreCard> Cards()
    {
        var own = scored.Where(row => row.Model == Own).ToLookup(row => row.Target, row => row.Score);
        return from series in scored.GroupBy(row => row.Forecast.Series)
               from model in series.GroupBy(row => row.Model)
               from horizon in model.Select(row => (int?)row.Forecast.Horizon).Distinct().Order().Prepend(null)
               let rows = model.Where(row => (horizon ?? row.Forecast.Horizon) == row.Forecast.Horizon).ToArray()
               let score = rows.Average(row => row.Score)
               let ownScore = rows.Average(row => own[row.Target].Average())
               select new ScoreCard(model.Key, series.Key, horizon, rows.Length, score, ownScore / score, Within(rows, 0.5), Within(rows, 0.95));

        static double Within(Scored[] rows, double width) => rows.Average(row => row.Holds(width) ? 1.0 : 0);
    }

    private void Add(string model, DateOnly asOf, WeekForecast forecast)
    {
        var series = outcomes.Series.FirstOrDefault(own => own.Name == forecast.Series);
        if (series?.InWeek(outcomes.DayOf(forecast.FirstDay), Observation.Everyone) is { } observed and >= 0)
            scored.Add(new Scored(model, asOf, forecast, observed));
    }
}
