using System.Text.Json.Nodes;
using Cordon.Models;
using Cordon.Models.Policies;
using Cordon.Studies.Forecasting;
using Cordon.Studies.Results;

namespace Cordon.Studies.Stages;

/// <param name="AsOf">No row that ends after it is seen; null for calibration.last_day, or else the last row.</param>
/// <param name="Policy">The name of the one to forecast under; null if all goes on as now.</param>
/// <param name="Location">As a hub names the place; null for calibration.region.</param>
internal sealed record ForecastRequest(DateOnly? AsOf = null, int Weeks = ForecastRequest.UsualWeeks, string? Policy = null, string? Location = null)
{
    public const int UsualWeeks = 4;
}

/// <param name="R">By day, up to the forecast's end.</param>
internal sealed record ForecastResult(ForecastRequest Request, FittedEpidemic Fitted, WeekForecast[] Weeks, DayBand[] R)
{
    public DateOnly LastSeen => Fitted.Surveyed.DateOf(Fitted.Surveyed.Days - 1);
}

/// <summary>Fits what was known on a day, forecasts the next weeks, and stores both.</summary>
internal static class ForecastStage
{
    public const string Name = "forecast";

    /// <summary>The days that a forecast without schedules is fitted over.</summary>
    public const int DaysBack = 7 * Forecaster.WeeksBack;

    public static ForecastResult Run(DriftStage drift, ForecastRequest request, ResultsFolder folder, IStudyLog log)
    {
        var (study, runner) = (drift.Study, drift.Runner);
        if (request.Policy is not null && !study.HasSchedules)
            throw study.Find("population.people")!.Error("gives no schedules, and a policy acts on those", "Leave out --policy");
        if (request.Policy is { } name && study.Policies.HasTiers(study.Policies.Find(name, new Location(study.File))))
        {
            throw new InputException(
                new Location(study.File),
                $"the policy {Spelling.Quote(name)} has tiers, and a forecast takes a calendar",
                $"Forecast without it, then simulate it in the {CalibrateStage.StudyFile} that this writes");
        }
        var fitted = drift.Fit(SeenCounts.Read(study, request.AsOf, log).Enough(), request, DaysBack, log);
        var policy = request.Policy is null ? null : PolicyAhead(drift.Policies!.First(named => named.Name == request.Policy), fitted, log);
        var forecaster = new Forecaster(fitted, runner);
        var tables = new DriftTables(fitted, runner);
        var result = new ForecastResult(request, fitted, forecaster.Forecast(request.Weeks, policy, runner), tables.R(policy, 7 * request.Weeks));
        if (request.AsOf?.DayNumber - result.LastSeen.DayNumber is >= 14 and var days)
            log.Warn($"The last row ends on {result.LastSeen:O}, {days} days before the date asked for. The forecast goes on from that row.");

        foreach (var ended in fitted.Surveyed.Seen.Series.Select(series => series.Name).Except(result.Weeks.Select(week => week.Series)))
            log.Warn($"The {ended} have no count in the last {Forecaster.WeeksBack} weeks, and are not forecast.");

        drift.Store(fitted, tables, folder);
        using var stage = drift.Begin(Name, folder);
        var made = request.AsOf ?? result.LastSeen.AddDays(1);
        stage.Write(ForecastTables.Forecast, writer => ForecastTables.WriteForecast(writer, result.Weeks));
        stage.Write(ForecastTables.R, writer => ForecastTables.WriteR(writer, result.R, result.LastSeen));
        stage.Write(ForecastTables.Past, writer => ForecastTables.WritePast(writer, forecaster.PastWeeks()));
        stage.Write(ForecastTables.Submission, writer =>
            ForecastTables.WriteSubmission(writer, result.Weeks, made, request.Location ?? study.Calibration!.Region));
        stage.Commit(new JsonObject { ["last_date"] = $"{result.LastSeen:O}", ["weeks"] = request.Weeks, ["policy"] = request.Policy });
        return result;
    }

    // Days without a phase go on as now, so "none" needs one that lifts everything.
    private static Policy PolicyAhead(Policy policy, FittedEpidemic fitted, IStudyLog log)
    {
        var (model, _, asNow) = fitted.Scheduled!;
        if (policy.Name == Policy.None.Name)
            return new Policy(policy.Name, [new Phase(asNow.FirstDay, asNow.LastDay, Attendance.Everywhere(model.Activities, model.Groups, 1))]);
        if (!policy.Phases.Any(phase => phase.LastDay >= asNow.FirstDay && phase.FirstDay <= asNow.LastDay))
            log.Warn($"The policy {Spelling.Quote(policy.Name)} has no phase in the weeks ahead, so it changes nothing. Days count from start_date.");
        return policy;
    }
}
