using System.Text.Json.Nodes;
using Cordon.Formats.Surveillance;
using Cordon.Models;
using Cordon.Studies.Forecasting;
using Cordon.Studies.Results;

namespace Cordon.Studies.Stages;

/// <param name="From">The first date to forecast as of; null for the hub's first, or else half a year before the last.</param>
/// <param name="To">The last; null for the hub's last, or else the last with a week after it.</param>
internal sealed record BacktestRequest(DateOnly? From, DateOnly? To, int Weeks, IReadOnlyList<string> HubFiles, string? Location);

/// <summary>Forecasts as of a date in each past week, and scores that beside a flat baseline and any hub's forecasts.</summary>
internal static class BacktestStage
{
    public const string Name = "backtest";

    private const int UsualDates = 26;

    public static ScoreCard[] Run(DriftStage drift, BacktestRequest request, ResultsFolder folder, IStudyLog log)
    {
        var outcomes = SeenCounts.Read(drift.Study, DateOnly.MaxValue, log).Enough();
        HubForecast[] hub = [.. request.HubFiles.SelectMany(path => HubFile.Read(path, request.Location, log.Warn))];
        var dates = DatesOf(request, outcomes, hub);
        var backtest = new Backtest(outcomes);
        var skipped = log.Track($"Forecasting as of {dates.Length} dates", progress => dates.Where((date, done) =>
        {
            progress((double)done / dates.Length);
            return !TryForecast(drift, date, hub.Length > 0 ? EndOfHubWeek(date, hub[0]) : date, request.Weeks, backtest);
        }).ToArray());

        if (skipped.Length > 0)
            log.Warn($"{skipped.Length} dates, up to {skipped[^1]:O}, have less than {SeenCounts.LeastWeeks} weeks of data, and are left out.");
        if (backtest.Scored.Count == 0)
        {
            throw new InputException(
                new Location(drift.Study.File),
                $"no forecast from {dates[0]:O} to {dates[^1]:O} can be scored; the data end on {outcomes.DateOf(outcomes.LastDay):O}",
                $"Give --from and --to with {SeenCounts.LeastWeeks} weeks of data before them and one after");
        }

        if (hub.Length > 0 && backtest.Add(hub) == 0)
            log.Warn("No forecast of the hub is for the same series and week as one of Cordon's. Check period_days and dated_by, and the dates.");
        ScoreCard[] cards = [.. backtest.Cards()];
        using var stage = drift.Begin(Name, folder);
        stage.Write(ForecastTables.Scored, writer => ForecastTables.WriteScored(writer, backtest.Scored));
        stage.Write(ForecastTables.Cards, writer => ForecastTables.WriteCards(writer, cards));
        stage.Commit(new JsonObject { ["from"] = $"{dates[0]:O}", ["to"] = $"{dates[^1]:O}", ["weeks"] = request.Weeks });
        return cards;
    }

    private static DateOnly[] DatesOf(BacktestRequest request, SeenCounts outcomes, HubForecast[] hub)
    {
        var to = request.To ?? (hub.Length > 0 ? hub.Max(forecast => forecast.Made) : outcomes.DateOf(outcomes.LastDay - 7));
        var from = request.From ?? (hub.Length > 0 ? hub.Min(forecast => forecast.Made) : to.AddDays(-7 * (UsualDates - 1)));
        if (from > to) throw new InputException(new Location("--from"), $"{from:O} is after the last date, {to:O}", "Give an earlier one");
        var first = outcomes.DateOf(outcomes.Series.Min(series => series.Reported[0].FirstDay));
        var last = outcomes.DateOf(outcomes.LastDay);
        DateOnly[] all = [.. Enumerable.Range(0, (to.DayNumber - from.DayNumber) / 7 + 1).Select(week => from.AddDays(7 * week))];
        return Array.FindAll(all, date => date >= first && date < last) is [_, ..] within ? within : [from];
    }

    // A hub's first week ahead is the one in which the forecast is made, so daily counts are seen only up to the week before.
    private static DateOnly EndOfHubWeek(DateOnly date, HubForecast any) => date.AddDays(-((date.DayNumber - any.LastDay.DayNumber) % 7 + 7) % 7);

    private static bool TryForecast(DriftStage drift, DateOnly date, DateOnly lastSeen, int weeks, Backtest backtest)
    {
        var seen = SeenCounts.Read(drift.Study, lastSeen, QuietLog.Silent, areVetted: true);
        if (seen.Series.Count == 0) return false;
        var forecaster = new Forecaster(drift.Fit(seen, new ForecastRequest(lastSeen, weeks), ForecastStage.DaysBack, QuietLog.Silent), drift.Runner);
        backtest.Add(date, forecaster, forecaster.Forecast(weeks, null, drift.Runner));
        return true;
    }
}
