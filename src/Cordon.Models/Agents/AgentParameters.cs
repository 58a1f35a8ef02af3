namespace Cordon.Models.Agents;

internal enum AgentEngine
{
    /// <summary>Works only where something happens. Exact.</summary>
    Events,

    /// <summary>Walks every person through every step.</summary>
    Reference,
}

/// <param name="Transmission">The hazard of infection in one step when all the others in the place are infectious.</param>
internal sealed record AgentParameters(double Transmission)
{
    public int Runs { get; init; } = 10;

    public AgentEngine Engine { get; init; } = AgentEngine.Events;

    /// <summary>Null when nobody tests.</summary>
    public TestingParameters? Testing { get; init; }
}
