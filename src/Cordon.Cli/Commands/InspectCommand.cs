using System.CommandLine;
using Cordon.Cli.Terminal;
using Cordon.Studies;
using Cordon.Studies.Populations;

namespace Cordon.Cli.Commands;

internal static class InspectCommand
{
    public static Command Create(Shell shell)
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Population files, a folder of them, or a study that names them.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command("inspect", "Says what it reads from population files, what it leaves out, and what it assumes.")
        {
            paths, shell.Set, shell.Data, shell.Threads, shell.Json,
        };
        command.SetAction(parsed =>
        {
            var options = new StudyOptions { Overrides = parsed.GetValue(shell.Set) ?? [], DataFolder = parsed.GetValue(shell.Data) };
            var inspection = new Inspection(
                [.. parsed.GetValue(paths)!.Select(path => Shell.Filled(path, paths.Name))], options, shell.Runner(parsed), shell.Log);
            var summary = new PopulationSummary(inspection);
            shell.Print(parsed, () => InspectionJson.Of(inspection, summary), writer => new InspectionText(writer, inspection, summary).Write());
            foreach (var warning in inspection.Loaded.Warnings) shell.Log.Warn(warning);
        });
        return command;
    }
}
