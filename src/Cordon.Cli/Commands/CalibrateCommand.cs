using System.CommandLine;
using System.Diagnostics;
using Cordon.Cli.Terminal;
using Cordon.Studies.Calibration;
using Cordon.Studies.Sections;
using Cordon.Studies.Stages;

namespace Cordon.Cli.Commands;

internal static class CalibrateCommand
{
    public static Command Create(Shell shell)
    {
        var command = shell.StudyCommand("calibrate", "Fits the study's free parameters to surveillance data, and writes a study that uses them.");
        command.SetAction(parsed =>
        {
            var (clock, study) = (Stopwatch.StartNew(), shell.LoadStudy(parsed));
            CalibrationSection.Of(study);
            var (runner, folder) = (shell.Runner(parsed), shell.OpenFolder(parsed, study));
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
}
