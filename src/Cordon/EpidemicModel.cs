namespace Cordon;

/// <summary>The two models of an epidemic.</summary>
public enum EpidemicModel
{
    /// <summary>By group, with nothing random.</summary>
    Compartments,

    /// <summary>Person by person, in several random runs.</summary>
    Agents,
}
