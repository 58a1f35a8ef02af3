using System.CommandLine;
using System.Text.Json.Nodes;
using Cordon.Models;
using Cordon.Report.Live;
using Cordon.Studies;
using Cordon.Studies.Loading;
using Cordon.Studies.Results;
using Cordon.Studies.Sections;
using Cordon.Studies.Stages;
using Cordon.Studies.Starters;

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

    // Apart from the command, so that no other command loads the server's assemblies.
    private static void Serve(Shell shell, ParseResult parsed, int port, Location portAt)
    {
        var (study, runner) = (shell.LoadStudy(parsed), shell.Runner(parsed));
        if (study.Drifts && !study.SearchesFromToday)
            throw study.Calibration!.Table.Error("leaves no policy to vary", $"Serve the {CalibrateStage.StudyFile} that `cordon forecast` writes");
        if (!study.AwaitsCalibration) study.Require(ModelKind.Compartments);
        using var server = new WhatIfServer(port, portAt);

        // The demo's study lies among its results.
        var beside = Path.GetDirectoryName(Path.GetFullPath(study.File))!;
        var isDemo = Path.GetFileName(study.File) == DemoStudy.FileName && File.Exists(Path.Combine(beside, Manifest.FileName));
        var folder = Shell.Filled(parsed.GetValue(shell.Out) ?? (isDemo ? beside : ResultsFolder.DefaultFor(study.File)), shell.Out.Name);
        ResultsFolder.MakeWhole(folder, shell.Log);
        if (Manifest.Read(folder) is null)
        {
            shell.Log.Note($"{folder} holds no results yet, so the study runs first.");
            RunCommand.Run(shell, parsed, shell.LoadStudy(parsed), () => shell.OpenFolder(folder));
        }

        server.Open(new WhatIf(OptimizeStage.AsSearched(new LoadedStudy(Behind(folder, study), runner, shell.Log), folder)), folder);
        shell.Print(parsed, () => new JsonObject { ["url"] = server.Address }, writer => writer.WriteLine($"Dashboard: {server.Address}"));
        shell.Log.Note("Open it in a browser on this machine. Ctrl+C stops the server.");
        runner.Cancellation.WaitHandle.WaitOne();
        runner.Cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>The study that gave the folder's results: this one, or this one with its fitted values.</summary>
    private static Study Behind(string folder, Study study)
    {
        if (study.Drifts) return Behind(folder, DriftStage.FromToday(study, folder));
        var manifest = Manifest.Read(folder)!;
        if (!study.AwaitsCalibration && manifest.Fingerprint == new Provenance(study).Fingerprint) return study;
        if (Origins.WasFitted(study, manifest.Current(CalibrateStage.Name)))
            return Study.Load(Path.Combine(folder, CalibrateStage.StudyFile), new StudyOptions());
        throw new InputException(
            new Location(folder),
            "these results came from other settings or inputs, so no what-if would compare with them",
            "Renew them with `cordon run`, or name another folder with --out");
    }
}
