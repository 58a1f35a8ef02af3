using System.Diagnostics;
using Cordon.Models.Analysis;
using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Studies.Loading;
using Cordon.Studies.Results;
using Cordon.Studies.Settings;
using Cordon.Studies.Tables;

namespace Cordon.Studies.Stages;

/// <summary>Runs named policies, and stores their figures and curves.</summary>
internal static class SimulateStage
{
    public const string Name = "simulate";

    /// <param name="keepsTrees">Whether agents keep the journals that <see cref="AnalyzeStage"/> reads.</param>
    public static PolicyResult Run(LoadedStudy loaded, ModelKind kind, Policy policy, bool keepsTrees = false, string? subject = null)
    {
        RequireMemory(loaded, [kind], keepsTrees);
        var runs = loaded.Draws.Reported.Model(kind).Runs;
        var count = loaded.Draws.AreUncertain ? $", {runs} draws" : runs > 1 ? $", {runs} runs" : "";
        var journals = keepsTrees ? Math.Max(1, loaded.Study.Analysis.TransmissionRuns) : 0;
        return loaded.Log.Track(
            $"Simulating {subject ?? $"'{policy.Name}'"} on {Setting.Word(kind)}{count}",
            progress => Run(loaded, kind, policy, journals, loaded.Runner, progress));
    }

    /// <param name="kinds">The model of each result that will be held at once.</param>
    public static void RequireMemory(LoadedStudy loaded, IEnumerable<ModelKind> kinds, bool keepsTrees)
    {
        if (kinds.Count(kind => kind.IsRandom) is > 0 and var policies)
            RunMemory.Require(loaded.Study, loaded.Spec, policies, keepsTrees ? loaded.Areas?.Count ?? 0 : null);
    }

    /// <summary>One run for each draw, if the study has uncertainty.</summary>
    /// <param name="journals">The runs of agents whose journals are kept whole; with 0, no run has one.</param>
    public static PolicyResult Run(LoadedStudy loaded, ModelKind kind, Policy policy, int journals, BatchRunner runner, Action<double>? progress)
    {
        if (!loaded.Draws.AreUncertain) return AsWritten(loaded, kind, policy, journals, runner, progress);
        var model = loaded.Draws.Reported.Model(kind);
        var clock = Stopwatch.StartNew();
        var simulation = Simulation.Run(model, policy, runner, progress);
        var byDraw = loaded.Figures.Of(model, policy).Select(figure => (figure.Name, Values: simulation.Each(figure))).ToArray();
        return new PolicyResult(kind, simulation, [.. byDraw.Select(own => (own.Name, Estimate.Of([.. own.Values])))], clock.Elapsed.TotalSeconds)
        {
            ByDraw = byDraw,
            AsWritten = journals > 0 || !kind.IsRandom ? AsWritten(loaded, kind, policy, journals, runner, null) : null,
        };
    }

    public static void Store(LoadedStudy loaded, IReadOnlyList<PolicyResult> results, ResultsFolder folder)
    {
        using var stage = loaded.BeginStage(Name, folder);
        var tables = new SimulationTables(loaded.Spec, results);
        stage.Extend(SimulationTables.Figures, tables.WriteFigures);
        stage.Extend(SimulationTables.Daily, tables.WriteDaily);
        stage.Extend(SimulationTables.DailyByGroup, tables.WriteDailyByGroup);
        if (loaded.Draws.AreUncertain) stage.Extend(SimulationTables.ByDraw, tables.WriteByDraw);
        if (results.Any(result => result.Simulation.Policy.Ladder is not null))
            stage.Extend(FuturesTable.Name, sink => FuturesTable.Write(sink, loaded.Spec.Horizon, results, all: true));
        stage.Write(PolicyTable.Name, writer => PolicyTable.Write(writer, loaded.Spec, loaded.Policies));
        if (loaded.Models.Mixing is { } solved) stage.Extend(MixingTable.Name, sink => MixingTable.Write(sink, loaded.Spec.Population, solved));
        stage.Commit();
    }

    private static PolicyResult AsWritten(
        LoadedStudy loaded, ModelKind kind, Policy policy, int journals, BatchRunner runner, Action<double>? progress)
    {
        var model = loaded.Models.Of(kind);
        var areas = journals > 0 ? loaded.Areas : null;
        var clock = Stopwatch.StartNew();
        var (simulation, trees) = journals > 0 && loaded.Models.WithJournals(kind) is { } agents
            ? TransmissionTrees.Run(agents, policy, areas, journals, runner, progress)
            : (Simulation.Run(model, policy, runner, progress), (TransmissionTrees?)null);
        var seconds = clock.Elapsed.TotalSeconds;
        (string, Estimate)[] figures = [.. loaded.Figures.Of(model, policy).Select(figure => (figure.Name, simulation.Of(figure)))];
        return new PolicyResult(kind, simulation, figures, seconds) { Trees = trees };
    }
}
