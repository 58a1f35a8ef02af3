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
        if (study.Drifts)
        {
            ForecastCommand.Run(shell, parsed, study, new ForecastRequest(), openFolder());
            return;
        }

        var (loaded, folder, fit, results, points, front, seconds) = WholeStudy.Run(study, shell.Runner(parsed), shell.Log, openFolder);
        var report = ReportStage.Run(loaded, folder);

        shell.Print(parsed, () => new JsonObject
        {
            ["calibration"] = fit is null ? null : FitSummary.Json(fit),
            ["simulations"] = new JsonArray([.. results.Select(Json)]),
            ["front"] = front is null ? null : Summary.Front(front),
            ["seconds"] = Summary.Seconds(seconds.Load, seconds.Run),
            ["results"] = folder.Path,
            ["report"] = report,
        }, writer =>
        {
            var aftermath = study.WholeHorizon.AftermathDays is > 0 and var days ? $", then {days} without restrictions" : "";
            writer.WriteLine($"{study.Title}: {loaded.Spec.Population.RealCount:N0} people, {study.Horizon.Days} days{aftermath}");
            if (fit is not null) FitSummary.Write(writer, fit);
            Summary.WriteComparison(writer, results);
            ContrastSummary.Write(writer, points);
            if (front is not null) Summary.WriteFront(writer, front);
            writer.WriteLine($"Report: {Path.GetFullPath(report)}");
        });
    }

    private static JsonObject Json(PolicyResult result) =>
        new() { ["model"] = result.ModelName, ["policy"] = result.PolicyName, ["figures"] = Summary.Json(result.Figures) };
}
