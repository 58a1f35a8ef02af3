using System.Diagnostics;
using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Studies.Results;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Stages;

/// <summary>One policy on one model.</summary>
/// <param name="Seconds">The wall time of all its runs.</param>
internal sealed record PolicyResult(
    ModelKind Model, Simulation Simulation, IReadOnlyList<(string Name, Estimate Value)> Figures, double Seconds)
{
    public string ModelName => Setting.Word(Model);

    public string PolicyName => Simulation.Policy.Name;
}

/// <summary>Runs named policies, and stores their figures and curves.</summary>
internal static class SimulateStage
{
    public const string Name = "simulate";

    public static PolicyResult Run(Scenario scenario, ModelKind kind, Policy policy)
    {
        var model = scenario.Model(kind);
        var title = $"Simulating '{policy.Name}' on {Setting.Word(kind)}{(model.Runs > 1 ? $", {model.Runs} runs" : "")}";
        var clock = new Stopwatch();
        var simulation = scenario.Log.Track(title, progress =>
        {
            clock.Start();
            var runs = Simulation.Run(model, policy, scenario.Runner, progress);
            clock.Stop();
            return runs;
        });
        return new PolicyResult(
            kind,
            simulation,
            [.. scenario.FiguresOf(model).Select(figure => (figure.Name, simulation.Of(figure)))],
            clock.Elapsed.TotalSeconds);
    }

    public static void Store(Scenario scenario, IReadOnlyList<PolicyResult> results, ResultsFolder folder)
    {
        using var stage = folder.Begin(Name, scenario);
        var tables = new SimulationTables(scenario, results);
        stage.Extend(SimulationTables.Figures, tables.WriteFigures);
        stage.Extend(SimulationTables.Daily, tables.WriteDaily);
        stage.Extend(SimulationTables.DailyByGroup, tables.WriteDailyByGroup);
        stage.Write(PolicyTable.Name, writer => PolicyTable.Write(writer, scenario));
        stage.Commit();
    }
}
