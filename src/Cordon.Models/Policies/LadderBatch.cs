using Cordon.Models.Numerics;

namespace Cordon.Models.Policies;

/// <summary>The thresholds of a <see cref="PolicyBatch"/> whose phases are tiers, and the tiers that a kernel's latest run came to.</summary>
/// <param name="stride">The policies that there is room for.</param>
internal sealed class LadderBatch(Trigger trigger, int shortestDays, int tiers, int stride)
{
    private readonly double[] enters = new double[tiers * stride], leaves = new double[tiers * stride];
    private readonly double[] tiersByDay = new double[(trigger.LastDay + 1) * stride];

    /// <summary>Its last day is the latest that any policy has.</summary>
    public Trigger Trigger => trigger;

    /// <summary>Of every tier.</summary>
    public int ShortestDays => shortestDays;

    /// <summary>The mask of the lanes that are in this tier.</summary>
    public static T IsIn<T>(T tiers, int tier)
        where T : unmanaged, ILanes<T> => T.AtMost(tiers, tier) & T.AtMost(tier, tiers);

    /// <param name="phase">0 for the lowest tier.</param>
    public Span<double> Enters(int phase) => enters.AsSpan(phase * stride, stride);

    /// <inheritdoc cref="Enters"/>
    public Span<double> Leaves(int phase) => leaves.AsSpan(phase * stride, stride);

    public Span<double> TiersOn(int day) => tiersByDay.AsSpan(day * stride, stride);

    public Ladder ToLadder(int index, Phase[] measures) => new(
        trigger with { LastDay = measures[0].LastDay },
        [.. measures.Select((phase, number) => new Tier(Enters(number)[index], Leaves(number)[index], shortestDays, [phase]))]);
}
