using System.CommandLine;
using System.Diagnostics;
using Cordon.Cli.Terminal;
using Cordon.Studies.Calibration;
using Cordon.Studies.Forecasting;
using Cordon.Studies.Results;
using Cordon.Studies.Sections;
using Cordon.Studies.Stages;

namespace Cordon.Cli.Commands;

internal static class CalibrateCommand
{
    public static Command Create(Shell shell)
    {
        var command = shell.StudyCommand("calibrate", "Fits free parameters, or drifting transmission, to surveillance data.");
        command.SetAction(parsed =>
        {
            var (clock, study) = (Stopwatch.StartNew(), shell.LoadStudy(parsed));
            CalibrationSection.Of(study);
            var (runner, folder) = (shell.Runner(parsed), shell.OpenFolder(parsed, study));
            if (study.Drifts)
            {
                FitDrift(shell, parsed, new DriftStage(study, runner), folder);
                return;
            }

            var calibrator = new Calibrator(study, runner, shell.Log);
            var loaded = clock.Elapsed.TotalSeconds;
            var result = calibrator.Run(folder);
            var seconds = Summary.Seconds(loaded, clock.Elapsed.TotalSeconds - loaded);
            CalibrateStage.Store(result, folder);
            shell.Print(parsed, () =>
            {
                var json = FitSummary.Json(result);
                (json["seconds"], json["results"], json["study"]) = (seconds, folder.Path, folder.PathOf(CalibrateStage.StudyFile));
                return json;
            }, writer =>
            {
                FitSummary.Write(writer, result);
                writer.WriteLine($"Tables: {folder.Path}");
                writer.WriteLine($"Fitted study: {folder.PathOf(CalibrateStage.StudyFile)}");
            });
        });
        return command;
    }

    private static void FitDrift(Shell shell, ParseResult parsed, DriftStage drift, ResultsFolder folder)
    {
        var fitted = drift.FitAll(shell.Log);
        var tables = new DriftTables(fitted, drift.Runner);
        drift.Store(fitted, tables, folder);
        var fromToday = drift.Study.HasSchedules ? folder.PathOf(CalibrateStage.StudyFile) : null;
        shell.Print(parsed, () =>
        {
            var json = DriftStage.Describe(fitted);
            json["results"] = folder.Path;
            json["study"] = fromToday;
            return json;
        }, writer =>
        {
            ForecastSummary.Write(writer, fitted, tables.R(null, 0));
            writer.WriteLine($"Tables: {folder.Path}");
            if (fromToday is not null) writer.WriteLine($"The study from today, to simulate or optimize: {fromToday}");
        });
    }
}
