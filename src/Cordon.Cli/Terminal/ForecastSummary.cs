using System.Text.Json.Nodes;
using Cordon.Formats.Surveillance;
using Cordon.Models.Forecasts;
using Cordon.Studies.Forecasting;
using Cordon.Studies.Stages;

namespace Cordon.Cli.Terminal;

/// <summary>What the commands print of a drifting fit, a forecast and a backtest.</summary>
internal static class ForecastSummary
{
    public static JsonObject Json(ForecastResult result) => new()
    {
        ["calibration"] = DriftStage.Describe(result.Fitted),
        ["policy"] = result.Request.Policy,
        ["r"] = Today(result.R, result.LastSeen) is { } r ? new JsonObject { ["median"] = r.Median, ["low"] = r.Low, ["high"] = r.High } : null,
        ["forecast"] = new JsonArray([.. Totals(result).Select(week => new JsonObject
        {
            ["series"] = week.Series,
            ["date"] = $"{week.FirstDay:O}",
            ["horizon"] = week.Horizon,
            ["median"] = week.Median,
            ["low"] = At(week, 0.025),
            ["high"] = At(week, 0.975),
        })]),
    };

    public static JsonArray Json(IEnumerable<ScoreCard> cards) =>
    [
        .. cards.Where(card => card.Horizon is null).Select(card => new JsonObject
        {
            ["model"] = card.Model,
            ["series"] = card.Series,
            ["forecasts"] = card.Forecasts,
            ["score"] = card.Score,
            ["cordon_ratio"] = CalibrateStage.Number(card.CordonRatio),
            ["coverage_50"] = card.Within50,
            ["coverage_95"] = card.Within95,
        }),
    ];

    public static void Write(TextWriter writer, FittedEpidemic fitted, IEnumerable<DayBand> r)
    {
        var lastSeen = fitted.Surveyed.DateOf(fitted.Surveyed.Days - 1);
        writer.WriteLine($"Fit of drifting transmission up to {lastSeen:O}: {(fitted.Fit.Converged ? "converged" : "DID NOT CONVERGE")}");
        if (Today(r, lastSeen) is { } today) writer.WriteLine($"R on that day: {today.Median:0.00} (95 %: {today.Low:0.00} to {today.High:0.00})");
    }

    public static void Write(TextWriter writer, ForecastResult result)
    {
        Write(writer, result.Fitted, result.R);
        writer.WriteLine(result.Request.Policy is { } policy ? $"Forecast under '{policy}'" : "Forecast");
        Summary.WriteTable(writer,
        [
            ["series", "week from", "median", "50 %", "95 %"],
            .. Totals(result).Select(week => new[]
            {
                week.Series, $"{week.FirstDay:O}", $"{week.Median:N0}", Band(week, 0.5), Band(week, 0.95),
            }),
        ]);
    }

    public static void Write(TextWriter writer, IEnumerable<ScoreCard> cards)
    {
        writer.WriteLine("The mean weighted interval score of log(1 + count), where less is better, and the outcomes within the bands");
        Summary.WriteTable(writer,
        [
            ["series and model", "forecasts", "score", "Cordon / this", "in 50 %", "in 95 %"],
            .. cards.Where(card => card.Horizon is null).Select(card => new[]
            {
                $"{card.Series}, {card.Model}", $"{card.Forecasts}", $"{card.Score:0.000}", $"{card.CordonRatio:0.00}",
                $"{100 * card.Within50:0} %", $"{100 * card.Within95:0} %",
            }),
        ]);
        writer.WriteLine("Cordon saw the tables as they are now. If they were revised, that is more than a forecaster of the time saw.");
    }

    private static DayBand? Today(IEnumerable<DayBand> days, DateOnly date) => days.Cast<DayBand?>().FirstOrDefault(day => day!.Value.Date == date);

    private static IEnumerable<WeekForecast> Totals(ForecastResult result) => result.Weeks.Where(week => week.Group == Observation.Everyone);

    private static double At(WeekForecast week, double level) => week.Quantiles[IntervalScore.IndexOf(level)];

    private static string Band(WeekForecast week, double width) => $"{At(week, 0.5 - width / 2):N0} to {At(week, 0.5 + width / 2):N0}";
}
