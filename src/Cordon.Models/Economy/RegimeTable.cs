using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Cordon.Models.Numerics;
using Cordon.Models.Policies;

namespace Cordon.Models.Economy;

/// <summary>A row of numbers for each regime, worked out when first asked for.</summary>
internal sealed class RegimeTable(Func<Regime, double[]> rowOf)
{
    private readonly ConcurrentDictionary<Regime, double[]> rows = [];

    /// <summary>The rows of one phase of the policies from <paramref name="first"/> on, one in each lane.</summary>
    public LaneRows<T> Of<T>(PolicyBatch batch, int phase, int first)
        where T : unmanaged, ILanes<T>
    {
        var lanes = new LaneRows<T> { AreAlike = !batch.HasRegimes<T>(phase, first) };
        for (var lane = 0; lane < (lanes.AreAlike ? 1 : T.Count); lane++)
            lanes.Rows[lane] = rows.GetOrAdd(batch.RegimeOf(phase, first + lane), rowOf);
        return lanes;
    }
}

/// <summary>One row of a <see cref="RegimeTable"/> in each lane.</summary>
internal struct LaneRows<T>
    where T : unmanaged, ILanes<T>
{
    public InlineArray16<double[]> Rows;

    /// <summary>If so, only the first row is filled.</summary>
    public bool AreAlike { get; init; }

    public readonly T this[int column] => AreAlike ? Rows[0][column] : Gather(column);

    private readonly T Gather(int column)
    {
        var values = default(InlineArray16<double>);
        for (var lane = 0; lane < T.Count; lane++) values[lane] = Rows[lane][column];
        return T.Load(values);
    }
}
