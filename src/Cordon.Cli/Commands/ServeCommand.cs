using System.CommandLine;
using System.Text.Json.Nodes;
using Cordon.Models;
using Cordon.Report.Live;
using Cordon.Studies;
using Cordon.Studies.Results;

namespace Cordon.Cli.Commands;

internal static class ServeCommand
{
    private const int UsualPort = 8350;

    public static Command Create(Shell shell)
    {
        var port = new Option<int?>("--port") { Description = $"By default {UsualPort}; 0 takes any free one.", HelpName = "N" };
        var command = shell.StudyCommand("serve", "Shows the report on this machine, with controls to try policies of your own.");
        command.Add(port);
        command.SetAction(parsed =>
        {
            var (number, at) = (parsed.GetValue(port) ?? UsualPort, new Location(port.Name));
            if (number is < 0 or > ushort.MaxValue) throw new InputException(at, "this is out of range", "Give a number from 0 to 65535");
            Serve(shell, parsed, number, at);
        });
        return command;
    }

    private static void Serve(Shell shell, ParseResult parsed, int port, Location portAt)
    {
        var study = shell.LoadStudy(parsed);
        study.Require(ModelKind.Compartments);
        using var server = new WhatIfServer(port, portAt);

        // The demo keeps its study among its results.
        var beside = Path.GetDirectoryName(Path.GetFullPath(study.File))!;
        var folder = parsed.GetValue(shell.Out) is null
            && Manifest.Read(beside) is not null ? new ResultsFolder(beside) : shell.OpenFolder(parsed, study);
        if (Manifest.Read(folder.Path) is not { } manifest)
        {
            shell.Log.Note($"{folder.Path} holds no results yet, so the study runs first.");
            RunCommand.Run(shell, parsed, shell.LoadStudy(parsed), () => folder);
            manifest = Manifest.Read(folder.Path)!;
        }

        var scenario = new Scenario(study, shell.Runner(parsed), shell.Log);
        if ($"{manifest.Json["fingerprint"]}" != new Provenance(study).Fingerprint)
        {
            throw new InputException(
                new Location(folder.Path),
                "these results came from other settings or inputs, or from another version, so no what-if would compare with them",
                "Renew them with `cordon run`, or name another folder with --out");
        }

        server.Open(new WhatIf(scenario), folder.Path);
        shell.Print(parsed, () => new JsonObject { ["url"] = server.Address }, writer => writer.WriteLine($"Dashboard: {server.Address}"));
        shell.Log.Note("Open it in a browser on this machine. Ctrl+C stops the server.");
        scenario.Runner.Cancellation.WaitHandle.WaitOne();
        scenario.Runner.Cancellation.ThrowIfCancellationRequested();
    }
}
