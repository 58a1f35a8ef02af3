using Cordon.Models.Analysis;
using Cordon.Models.Numerics;
using Cordon.Models.Runs;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Tables;

/// <summary>One policy on one model.</summary>
/// <param name="Seconds">The wall time of all its runs.</param>
internal sealed record PolicyResult(
    ModelKind Model, Simulation Simulation, IReadOnlyList<(string Name, Estimate Value)> Figures, double Seconds)
{
    /// <summary>What the journals of agent runs show, if they were kept.</summary>
    public TransmissionTrees? Trees { get; init; }

    /// <summary>Where the runs are draws, the same policy with the study's own values. Analyses look into that one.</summary>
    public PolicyResult? AsWritten { get; init; }

    /// <summary>Where the runs are draws, each figure in each of them.</summary>
    public IReadOnlyList<(string Name, double[] Values)> ByDraw { get; init; } = [];

    public string ModelName => Setting.Word(Model);

    public string PolicyName => Simulation.Policy.Name;
}
