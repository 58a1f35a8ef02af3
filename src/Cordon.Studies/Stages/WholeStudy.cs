using System.Diagnostics;
using Cordon.Models.Runs;
using Cordon.Studies.Calibration;
using Cordon.Studies.Results;
using Cordon.Studies.Searching;

namespace Cordon.Studies.Stages;

/// <summary>What came of every stage that a study describes.</summary>
/// <param name="Scenario">With the fitted values, if there was a calibration.</param>
internal sealed record WholeStudy(
    Scenario Scenario,
    ResultsFolder Folder,
    CalibrationResult? Fit,
    PolicyResult[] Simulations,
    SweepPoint[] Sweeps,
    FrontResult? Front,
    (double Load, double Run) Seconds)
{
    /// <summary>Runs the stages, and stores their results.</summary>
    public static WholeStudy Run(Study study, BatchRunner runner, IStudyLog log, Func<ResultsFolder> openFolder)
    {
        var loading = Stopwatch.StartNew();
        var kinds = study.DescribedModels.Append(study.Search?.Model ?? study.DefaultModel).Distinct().Order().ToList();
        var pairs = study.Calibration is null ? Pairs(study) : [];
        var folder = openFolder();
        var calibrator = study.Calibration is null ? null : new Calibrator(study, runner, log);
        var scenario = calibrator?.AtStart() ?? new Scenario(study, runner, log);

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
        return new WholeStudy(scenario, folder, fit, results, points, front, (loading.Elapsed.TotalSeconds, running.Elapsed.TotalSeconds));

        (ModelKind Model, int Policy)[] Pairs(Study whole) => whole.Pairs(kinds, [.. Enumerable.Range(0, study.Policies.Count)], log);
    }
}
