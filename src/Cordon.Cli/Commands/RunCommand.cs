using System.CommandLine;
using System.Text.Json.Nodes;
using Cordon.Cli.Terminal;
using Cordon.Report;
using Cordon.Studies.Results;
using Cordon.Studies.Sections;
using Cordon.Studies.Stages;
using Cordon.Studies.Tables;

namespace Cordon.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Shell shell)
    {
        var command = shell.StudyCommand("run", "Runs every stage that the study describes, then writes the report.");
        command.SetAction(parsed =>
        {
            var study = shell.LoadStudy(parsed);
            Run(shell, parsed, study, () => shell.OpenFolder(parsed, study));
        });
        return command;
    }

    public static void Run(Shell shell, ParseResult parsed, Study study, Func<ResultsFolder> openFolder)
    {
        if (!study.Drifts)
        {
            RunStages(shell, parsed, study, openFolder, null);
            return;
        }
        var folder = openFolder();
        if (!study.SearchesFromToday)
        {
            ForecastCommand.Run(shell, parsed, study, new ForecastRequest(), folder);
            return;
        }
        var forecast = ForecastStage.Run(new DriftStage(study, shell.Runner(parsed)), new ForecastRequest(), folder, shell.Log);
        RunStages(shell, parsed, DriftStage.FromToday(study, folder.Path), () => folder, forecast);
    }

    /// <param name="forecast">Of the fit that the study starts from, if that was made just now.</param>
    private static void RunStages(Shell shell, ParseResult parsed, Study study, Func<ResultsFolder> openFolder, ForecastResult? forecast)
    {
        var (loaded, folder, fit, results, points, front, sensitivity, seconds) = WholeStudy.Run(study, shell.Runner(parsed), shell.Log, openFolder);
        var report = ReportStage.Run(loaded, folder);

        shell.Print(parsed, () => new JsonObject
        {
            ["calibration"] = fit is null ? null : FitSummary.Json(fit),
            ["forecast"] = forecast is null ? null : ForecastSummary.Json(forecast),
            ["simulations"] = new JsonArray([.. results.Select(Json)]),
            ["front"] = front is null ? null : Summary.Front(front),
            ["uncertainty"] = SensitivitySummary.Json(loaded, sensitivity),
            ["seconds"] = Summary.Seconds(seconds.Load, seconds.Run),
            ["results"] = folder.Path,
            ["report"] = report,
        }, writer =>
        {
            var aftermath = study.WholeHorizon.AftermathDays is > 0 and var days ? $", then {days} without restrictions" : "";
            writer.WriteLine($"{study.Title}: {loaded.Spec.Population.RealCount:N0} people, {study.Horizon.Days} days{aftermath}");
            if (forecast is not null) ForecastSummary.Write(writer, forecast);
            if (fit is not null) FitSummary.Write(writer, fit);
            Summary.WriteComparison(writer, results);
            ContrastSummary.Write(writer, points);
            if (front is not null) Summary.WriteFront(writer, front);
            SensitivitySummary.Write(writer, sensitivity);
            writer.WriteLine($"Report: {Path.GetFullPath(report)}");
        });
    }

    private static JsonObject Json(PolicyResult result) =>
        new() { ["model"] = result.ModelName, ["policy"] = result.PolicyName, ["figures"] = Summary.Json(result.Figures) };
}
