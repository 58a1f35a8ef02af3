using System.Diagnostics;
using Cordon.Models.Runs;
using Cordon.Studies.Calibration;
using Cordon.Studies.Loading;
using Cordon.Studies.Results;
using Cordon.Studies.Searching;
using Cordon.Studies.Sections;
using Cordon.Studies.Tables;

namespace Cordon.Studies.Stages;

/// <summary>What came of every stage that a study describes.</summary>
/// <param name="Loaded">With the fitted values, if there was a calibration.</param>
internal sealed record WholeStudy(
    LoadedStudy Loaded,
    ResultsFolder Folder,
    CalibrationResult? Fit,
    PolicyResult[] Simulations,
    SweepPoint[] Sweeps,
    FrontResult? Front,
    Sensitivity? Sensitivity,
    (double Load, double Run) Seconds)
{
    /// <summary>Runs the stages, and stores their results.</summary>
    public static WholeStudy Run(Study study, BatchRunner runner, IStudyLog log, Func<ResultsFolder> openFolder)
    {
        var loading = Stopwatch.StartNew();
        var kinds = study.Models.Append(study.Search?.Model ?? study.DefaultModel).Distinct().Order().ToList();
        var pairs = study.Calibration is null ? Pairs(study) : [];
        var folder = openFolder();
        var calibrator = study.Calibration is null ? null : new Calibrator(study, runner, log);
        var loaded = calibrator?.AtStart() ?? new LoadedStudy(study, runner, log);

        // A free parameter may be one that the study cannot run without.
        if (calibrator is not null) pairs = Pairs(loaded.Study);
        var sweeps = new SweepStage(loaded, study.Sweeps);
        SimulateStage.RequireMemory(loaded, pairs.Select(pair => pair.Model), study.WantsAnalysis);
        foreach (var kind in kinds) loaded.Models.Of(kind);
        loading.Stop();

        var running = Stopwatch.StartNew();
        var fit = calibrator?.Run(folder);
        if (fit is not null) (loaded, sweeps) = (fit.Loaded, new SweepStage(fit.Loaded, study.Sweeps));
        var results = pairs.Select(pair => SimulateStage.Run(loaded, pair.Model, loaded.Policies[pair.Policy], study.WantsAnalysis)).ToArray();
        var comparison = study.Policies.Count > 1 ? CompareStage.Run(loaded, results) : null;
        var analyses = study.WantsAnalysis ? results.Select(result => AnalyzeStage.Run(loaded, result)).ToArray() : null;
        var points = sweeps.Run();
        var nothing = results.FirstOrDefault(result => result.Model.IsRandom && result.Simulation.Policy.Measures.Count == 0)?.Simulation;
        var shared = nothing is null ? null : new SharedRuns(nothing, policy => DetailStage.OfPlan(loaded, policy).Simulation);
        var front = study.Search is null ? null : OptimizeStage.Run(loaded, folder, shared: shared);
        var sensitivity = front is null ? UncertaintyStage.Run(loaded, results) : UncertaintyStage.Run(loaded, front);
        running.Stop();

        // Storing comes last, so that the folder is part old and part new for as short a time as can be.
        if (fit is not null) CalibrateStage.Store(fit, folder);
        if (loaded.Models.Risk is { } risk) RegressStage.Store(loaded, risk, folder);
        SimulateStage.Store(loaded, results, folder);
        if (comparison is not null) CompareStage.Store(loaded, comparison, folder);
        if (analyses is not null) AnalyzeStage.Store(loaded, analyses, folder);
        if (points.Length > 0) SweepStage.Store(loaded, points, folder);
        if (front is not null) OptimizeStage.Store(loaded, front, folder);
        UncertaintyStage.Store(loaded, sensitivity, folder);
        var seconds = (loading.Elapsed.TotalSeconds, running.Elapsed.TotalSeconds);
        return new WholeStudy(loaded, folder, fit, results, points, front, sensitivity, seconds);

        (ModelKind Model, int Policy)[] Pairs(Study whole) => whole.Pairs(kinds, [.. Enumerable.Range(0, study.Policies.Count)], log);
    }
}
