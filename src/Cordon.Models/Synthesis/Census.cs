using Cordon.Models.People;

namespace Cordon.Models.Synthesis;

/// <summary>What is known of a region, with all tables joined to one list of zones.</summary>
internal sealed record Census(IReadOnlyList<Zone> Zones)
{
    /// <summary>The names of each zone's <see cref="Zone.Attributes"/>.</summary>
    public IReadOnlyList<string> AttributeNames { get; init; } = [];

    /// <summary>Whether the largest household size stands for that size and all above.</summary>
    public bool LargestSizeIsOpen { get; init; } = true;

    /// <summary>The commuter matrix; empty if there is none.</summary>
    public IReadOnlyList<Flow> Flows { get; init; } = [];

    /// <summary>Metres per unit of the user's coordinates, in which places are given back.</summary>
    public Point MetresPerUnit { get; init; } = new(1, 1);

    /// <summary>The region's private households by size, from 1.</summary>
    public double[] HouseholdsBySize() =>
    [
        .. Enumerable.Range(0, Zones.Max(zone => zone.Households.Length))
            .Select(size => Zones.Sum(zone => zone.Households.ElementAtOrDefault(size))),
    ];
}

/// <summary>Commuters from one zone.</summary>
/// <param name="Work">Where they work: one zone, several if the table pools them, or none if outside the region.</param>
internal readonly record struct Flow(int Home, int[] Work, double Count);
