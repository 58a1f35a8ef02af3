namespace Cordon.Models.Economy;

/// <summary>How an activity's share of GDP is split among the groups.</summary>
internal enum GroupWeights
{
    /// <summary>By the time that each group spends in the activity.</summary>
    Hours,

    /// <summary>By group size (Cortes Balcells et al. 2024, eq. 17).</summary>
    Population,
}

/// <param name="Shares">By activity, the share of GDP that is lost while it is wholly closed.</param>
internal sealed record GdpParameters(IReadOnlyList<double> Shares)
{
    public GroupWeights Weights { get; init; } = GroupWeights.Hours;

    /// <summary>
    /// Output goes with the share of people able to work, to this power. The default is a guess, near labour's share of income.
    /// </summary>
    public double LabourElasticity { get; init; } = 0.63;
}
