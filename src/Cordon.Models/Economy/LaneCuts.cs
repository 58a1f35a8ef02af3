using System.Collections.Concurrent;
using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Economy;

/// <summary>The share of an activity's hours that a phase takes away, in each lane. <see cref="Displacement"/> is its plain twin.</summary>
internal sealed class LaneCuts(ModelSpec spec, Displacement displacement)
{
    private readonly ConcurrentDictionary<Regime, double[]> leftByRegime = [];

    /// <param name="cell">Activity · groups + group.</param>
    /// <param name="hasRegimes">What the batch says of these lanes.</param>
    public T Of<T>(PolicyBatch batch, int phase, int first, int cell, bool hasRegimes)
        where T : unmanaged, ILanes<T>
    {
        T one = 1;
        var cut = (one - T.Load(batch.Theta(phase, cell)[first..])) * spec.Adherence;
        return hasRegimes ? cut + (one - cut) * (one - LeftByRegimes<T>(batch, phase, first, cell)) : cut;
    }

    private T LeftByRegimes<T>(PolicyBatch batch, int phase, int first, int cell)
        where T : unmanaged, ILanes<T>
    {
        Span<double> left = stackalloc double[T.Count];
        for (var lane = 0; lane < left.Length; lane++)
            left[lane] = leftByRegime.GetOrAdd(batch.RegimeOf(phase, first + lane), static (regime, cuts) => cuts.LeftBy(regime), this)[cell];
        return T.Load(left);
    }

    private double[] LeftBy(Regime regime)
    {
        var kept = spec.Kept(regime);
        return [.. Enumerable.Range(0, kept.Attendance.Values.Length).Select(cell => 1 - displacement.LostShare(kept, cell))];
    }
}
