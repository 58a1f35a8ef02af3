namespace Cordon.Models.Agents;

/// <summary>Who tests, and what follows. Defaults are from Cortes Balcells et al. 2025 unless said otherwise.</summary>
internal sealed record TestingParameters
{
    /// <summary>Log-odds of a test in one step. The default is a guess that gives 2.5 tests a week for 100 people.</summary>
    public double Intercept { get; init; } = -9.5;

    /// <summary>Log-odds for each unit of a personal attribute.</summary>
    public IReadOnlyList<(string Attribute, double Value)> Coefficients { get; init; } = [];

    /// <summary>Log-odds for each unit of exposure; not negative.</summary>
    public double Exposure { get; init; } = 185;

    /// <summary>The chance of a positive result for someone infectious.</summary>
    public double Sensitivity { get; init; } = 0.88;

    /// <summary>The chance of a positive result for anyone else.</summary>
    public double FalsePositive { get; init; } = 0.02;

    /// <summary>Whole days at home, from the midnight after a true positive. The default is a guess.</summary>
    public int IsolationDays { get; init; } = 7;

    /// <summary>The chance of isolating after a true positive.</summary>
    public double Compliance { get; init; } = 0.8;
}
