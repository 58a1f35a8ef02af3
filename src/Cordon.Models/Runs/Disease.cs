using Cordon.Models.People;

namespace Cordon.Models.Runs;

/// <summary>What both models know of the disease.</summary>
internal sealed record Disease
{
    /// <summary>People infectious at the start, who are not counted as infections. The default is a guess.</summary>
    public double InitialInfected { get; init; } = 10;

    /// <summary>Mean of the infectious time, in days (Cortes Balcells et al. 2025).</summary>
    public double InfectiousDays { get; init; } = 8;

    /// <summary>Standard deviation of the infectious time, in days; agents only (Cortes Balcells et al. 2025).</summary>
    public double InfectiousDaysSd { get; init; } = 2;

    /// <summary>The chance that an infection ends in death.</summary>
    public AgeTable Fatality { get; init; } = AgeTable.Constant(0);
}
