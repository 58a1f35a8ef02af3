using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Economy;

/// <summary>The share of an activity's hours that a phase takes away, in each lane. <see cref="Displacement"/> is its plain twin.</summary>
internal sealed class LaneCuts(ModelSpec spec, Displacement displacement)
{
    /// <summary>By cell, the share that a regime alone leaves.</summary>
    public RegimeTable Left { get; } = new(regime =>
    {
        var kept = spec.Kept(regime);
        return [.. Enumerable.Range(0, kept.Attendance.Values.Length).Select(cell => 1 - displacement.LostShare(kept, cell))];
    });

    /// <summary>By attendance alone.</summary>
    /// <param name="cell">Activity · groups + group.</param>
    public T Of<T>(PolicyBatch batch, int phase, int first, int cell)
        where T : unmanaged, ILanes<T> => (1 - T.Load(batch.Theta(phase, cell)[first..])) * spec.Adherence;

    /// <summary>With what the lanes' regimes leave.</summary>
    public T Of<T>(PolicyBatch batch, int phase, int first, int cell, in LaneRows<T> left)
        where T : unmanaged, ILanes<T>
    {
        var cut = Of<T>(batch, phase, first, cell);
        return left.AreAlike ? cut : cut + (1 - cut) * (1 - left[cell]);
    }
}
