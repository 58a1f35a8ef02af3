using System.CommandLine;
using System.Diagnostics;
using Cordon.Cli.Terminal;
using Cordon.Studies;
using Cordon.Studies.Results;
using Cordon.Studies.Stages;

namespace Cordon.Cli.Commands;

internal static class OptimizeCommand
{
    public static Command Create(Shell shell)
    {
        var command = shell.StudyCommand("optimize", "Searches the policies for the Pareto front.");
        command.SetAction(parsed =>
        {
            var loading = Stopwatch.StartNew();
            var study = shell.LoadStudy(parsed);
            var kind = study.RequireSearch().Model;
            study.Require(kind);
            var runner = shell.Runner(parsed);
            var folder = shell.OpenFolder(parsed, study);
            var scenario = new Scenario(study, runner, shell.Log);
            scenario.Model(kind);
            loading.Stop();

            var front = OptimizeStage.Run(scenario, folder);
            OptimizeStage.Store(scenario, front, folder);
            shell.Print(parsed, () =>
            {
                var json = Summary.Front(front);
                json["seconds"] = Summary.Seconds(loading.Elapsed.TotalSeconds, front.Seconds);
                json["results"] = folder.Path;
                return json;
            }, writer =>
            {
                Summary.WriteFront(writer, front);
                writer.WriteLine($"Front: {folder.PathOf(FrontTable.Name)}");
                writer.WriteLine($"For the report: cordon report {folder.Path}");
            });
        });
        return command;
    }
}
