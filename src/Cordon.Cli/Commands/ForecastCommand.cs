using System.CommandLine;
using Cordon.Cli.Terminal;
using Cordon.Report;
using Cordon.Studies.Results;
using Cordon.Studies.Sections;
using Cordon.Studies.Stages;

namespace Cordon.Cli.Commands;

internal static class ForecastCommand
{
    public static Command Create(Shell shell)
    {
        var options = new ForecastOptions();
        var asOf = ForecastOptions.Date("--as-of", "Sees no row that ends after this date. By default all are seen.");
        var policy = new Option<string>("--policy")
        {
            Description = "A policy of the study for the weeks ahead. By default all goes on as now.",
            HelpName = "NAME",
        };
        var command = shell.StudyCommand("forecast", "Follows the observed epidemic up to today, and forecasts the next weeks.");
        foreach (var option in (Option[])[asOf, options.Weeks, policy, options.Place]) command.Add(option);
        command.SetAction(parsed =>
        {
            var request = new ForecastRequest(
                ForecastOptions.DateOf(parsed, asOf), options.WeeksOf(parsed), parsed.GetValue(policy), parsed.GetValue(options.Place));
            var study = shell.LoadStudy(parsed);
            CalibrationSection.Of(study);
            shell.FindPolicy(study, request.Policy);
            Run(shell, parsed, study, request, shell.OpenFolder(parsed, study));
        });
        return command;
    }

    public static void Run(Shell shell, ParseResult parsed, Study study, ForecastRequest request, ResultsFolder folder)
    {
        var result = ForecastStage.Run(new DriftStage(study, shell.Runner(parsed)), request, folder, shell.Log);
        var report = ReportFile.Write(folder, shell.Log);
        shell.Print(parsed, () =>
        {
            var json = ForecastSummary.Json(result);
            json["results"] = folder.Path;
            json["report"] = report;
            return json;
        }, writer =>
        {
            ForecastSummary.Write(writer, result);
            if (study.HasSchedules) writer.WriteLine($"The study from today, to simulate or optimize: {folder.PathOf(CalibrateStage.StudyFile)}");
            writer.WriteLine($"Report: {Path.GetFullPath(report)}");
        });
    }
}
