using Cordon.Models.Numerics;

namespace Cordon.Models.Policies;

/// <summary>The days of one phase, for the policies of a batch from <c>first</c> on, one in each lane.</summary>
internal readonly struct PhaseLanes<T>(PolicyBatch batch, int phase, int first)
    where T : unmanaged, ILanes<T>
{
    private readonly T firstDays = T.Load(batch.FirstDays(phase)[first..]), lastDays = T.Load(batch.LastDays(phase)[first..]);

    public T Length => lastDays - firstDays + 1;

    /// <summary>The mask of the lanes whose phase holds on the day.</summary>
    public T Cover(int day)
    {
        T today = day;
        return T.AtMost(firstDays, today) & T.AtMost(today, lastDays);
    }
}
