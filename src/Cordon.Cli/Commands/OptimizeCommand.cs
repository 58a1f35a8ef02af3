using System.CommandLine;
using System.Diagnostics;
using Cordon.Cli.Terminal;
using Cordon.Studies.Stages;
using Cordon.Studies.Tables;

namespace Cordon.Cli.Commands;

internal static class OptimizeCommand
{
    public static Command Create(Shell shell)
    {
        var command = shell.StudyCommand("optimize", "Searches the policies for the Pareto front. Run again on the same folder, it resumes.");
        command.SetAction(parsed =>
        {
            var loading = Stopwatch.StartNew();
            var study = shell.LoadStudy(parsed);
            var search = study.RequireSearch();
            search.RequireRunnable(study);
            var (loaded, folder) = shell.Open(parsed, study);
            loaded.Models.Of(search.Model);
            loading.Stop();

            var front = OptimizeStage.Run(loaded, folder, keepsFinished: true);
            var sensitivity = UncertaintyStage.Run(loaded, front);
            OptimizeStage.Store(loaded, front, folder);
            UncertaintyStage.Store(loaded, sensitivity, folder);
            shell.Print(parsed, () =>
            {
                var json = Summary.Front(front);
                json["uncertainty"] = SensitivitySummary.Json(loaded, sensitivity);
                json["seconds"] = Summary.Seconds(loading.Elapsed.TotalSeconds, front.Seconds);
                json["results"] = folder.Path;
                return json;
            }, writer =>
            {
                Summary.WriteFront(writer, front);
                SensitivitySummary.Write(writer, sensitivity);
                writer.WriteLine($"Front: {folder.PathOf(FrontTable.Name)}");
                if (front.Shortlist is not null) writer.WriteLine($"Shortlist: {folder.PathOf(ShortlistTables.Name)}");
                writer.WriteLine($"For the report: cordon report {folder.Path}");
            });
        });
        return command;
    }
}
