using System.CommandLine;
using Cordon.Studies.Starters;

namespace Cordon.Cli.Commands;

internal static class DemoCommand
{
    private const string DefaultFolder = "cordon-demo";

    public static Command Create(Shell shell)
    {
        var output = new Option<string>("--out")
        {
            Description = $"The folder for the study and its results. By default {DefaultFolder}/.",
            HelpName = "DIR",
        };
        var command = new Command(
            "demo", "Does the whole job on a built-in, invented region.") { output, shell.Seed, shell.Threads, shell.Set, shell.Json };
        command.SetAction(parsed =>
        {
            var folder = shell.OpenFolder(Shell.Filled(parsed.GetValue(output) ?? DefaultFolder, output.Name));
            var file = folder.PathOf(DemoStudy.FileName);
            if (File.Exists(file)) shell.Log.Note($"Using {file} as it is. Delete it to get the built-in study again.");
            else DemoStudy.Write(file);
            RunCommand.Run(shell, parsed, shell.LoadStudy(parsed, file), () => folder);
        });
        return command;
    }
}
