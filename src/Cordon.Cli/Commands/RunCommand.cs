using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Cordon.Cli.Terminal;
using Cordon.Studies;
using Cordon.Studies.Calibration;
using Cordon.Studies.Results;
using Cordon.Studies.Stages;

namespace Cordon.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Shell shell)
    {
        var command = shell.StudyCommand("run", "Runs every stage that the study describes, then writes the report.");
        command.SetAction(parsed =>
        {
            var study = shell.LoadStudy(parsed);
            Run(shell, parsed, study, () => shell.OpenFolder(parsed, study));
        });
        return command;
    }

    public static void Run(Shell shell, ParseResult parsed, Study study, Func<ResultsFolder> openFolder)
    {
        var loading = Stopwatch.StartNew();
        var kinds = study.DescribedModels.Append(study.Search?.Model ?? study.DefaultModel).Distinct().Order().ToList();
        var pairs = study.Calibration is null ? Pairs(study) : [];
        var runner = shell.Runner(parsed);
        var folder = openFolder();
        var calibrator = study.Calibration is null ? null : new Calibrator(study, runner, shell.Log);
        var scenario = calibrator?.AtStart() ?? new Scenario(study, runner, shell.Log);

        // A free parameter may be one that the study cannot run without.
        if (calibrator is not null) pairs = Pairs(scenario.Study);
        var sweeps = new SweepStage(scenario, study.Sweeps);
        foreach (var kind in kinds) scenario.Model(kind);
        loading.Stop();

        var running = Stopwatch.StartNew();
        var fit = calibrator?.Run(folder);
        if (fit is not null) (scenario, sweeps) = (fit.Scenario, new SweepStage(fit.Scenario, study.Sweeps));
        var results = pairs.Select(pair => SimulateStage.Run(scenario, pair.Model, scenario.Policies[pair.Policy], study.WantsAnalysis)).ToArray();
        var comparison = study.Policies.Count > 1 ? CompareStage.Run(scenario, results) : null;
        var analyses = study.WantsAnalysis ? results.Select(result => AnalyzeStage.Run(scenario, result)).ToArray() : null;
        var points = sweeps.Run();
        var front = study.Search is null ? null : OptimizeStage.Run(scenario, folder);
        running.Stop();

        // Nothing is stored before everything has run, so that an interruption leaves the earlier results whole.
        if (fit is not null) CalibrateStage.Store(fit, folder);
        if (scenario.Risk is { } risk) RegressStage.Store(scenario, risk, folder);
        SimulateStage.Store(scenario, results, folder);
        if (comparison is not null) CompareStage.Store(scenario, comparison, folder);
        if (analyses is not null) AnalyzeStage.Store(scenario, analyses, folder);
        if (points.Length > 0) SweepStage.Store(scenario, points, folder);
        if (front is not null) OptimizeStage.Store(scenario, front, folder);
        var report = ReportCommands.Finish(scenario, folder);

        shell.Print(parsed, () => new JsonObject
        {
            ["calibration"] = fit is null ? null : FitSummary.Json(fit),
            ["simulations"] = new JsonArray([.. results.Select(Json)]),
            ["front"] = front is null ? null : Summary.Front(front),
            ["seconds"] = Summary.Seconds(loading.Elapsed.TotalSeconds, running.Elapsed.TotalSeconds),
            ["results"] = folder.Path,
            ["report"] = report,
        }, writer =>
        {
            writer.WriteLine($"{study.Title}: {scenario.Population.RealCount:N0} people, {study.Horizon.Days} days");
            if (fit is not null) FitSummary.Write(writer, fit);
            Summary.WriteComparison(writer, results);
            ContrastSummary.Write(writer, points);
            if (front is not null) Summary.WriteFront(writer, front);
            writer.WriteLine($"Report: {Path.GetFullPath(report)}");
        });

        (ModelKind Model, int Policy)[] Pairs(Study whole) => whole.Pairs(kinds, [.. Enumerable.Range(0, study.Policies.Count)], shell.Log);
    }

    private static JsonObject Json(PolicyResult result) =>
        new() { ["model"] = result.ModelName, ["policy"] = result.PolicyName, ["figures"] = Summary.Json(result.Figures) };
}
