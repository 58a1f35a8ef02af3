using System.CommandLine;
using System.Text.Json.Nodes;
using Cordon.Report;

namespace Cordon.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create(Shell shell)
    {
        var folder = new Argument<string>("DIR") { Description = "A results folder." };
        var output =
            new Option<string>("--out") { Description = "The folder for report.html. By default the results folder.", HelpName = "DIR" };
        var command = new Command("report", "Writes report.html from a results folder.") { folder, output, shell.Json };
        command.SetAction(parsed =>
        {
            var results = Shell.Filled(parsed.GetValue(folder), folder.Name);
            var report = ReportFile.Write(results, Shell.Filled(parsed.GetValue(output) ?? results, output.Name), shell.Log);
            shell.Print(
                parsed, () => new JsonObject { ["report"] = report }, writer => writer.WriteLine($"Report: {Path.GetFullPath(report)}"));
        });
        return command;
    }
}
