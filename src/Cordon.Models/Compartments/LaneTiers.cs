using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>Follows one ladder in each SIMD lane. <see cref="TierWatch"/> is its plain twin.</summary>
internal sealed class LaneTiers<T>(ModelSpec spec, LaneSeries<T> series)
    where T : unmanaged, ILanes<T>
{
    private T tier, enteredOn;

    /// <summary>Each lane's tier, which is also written to the batch. Call it for each day in turn, before the day is lived.</summary>
    public T On(int day, PolicyBatch batch, int first)
    {
        var ladders = batch.Ladders!;
        if (day > ladders.Trigger.LastDay) return default;
        if (day == 0) tier = enteredOn = default;
        if (ladders.Trigger.Reviews(day)) Review(day, batch, first, SignalOn(day, ladders.Trigger));
        tier &= T.AtMost(day, T.Load(batch.LastDays(0)[first..]));
        T.Store(tier, ladders.TiersOn(day)[first..]);
        return tier;
    }

    private void Review(int day, PolicyBatch batch, int first, T signal)
    {
        var ladders = batch.Ladders!;
        T highestReached = default, leave = default;
        for (var phase = 0; phase < batch.Phases; phase++)
        {
            highestReached += T.AtMost(T.Load(ladders.Enters(phase)[first..]), signal) & 1;
            leave += LadderBatch.IsIn(tier, phase + 1) & T.Load(ladders.Leaves(phase)[first..]);
        }
        var hasHeldLongEnough = T.AtMost(enteredOn + ladders.ShortestDays, day);
        var afterFall = T.Select(T.AtMost(leave, signal), tier, tier - (hasHeldLongEnough & 1));
        var next = T.Select(T.AtMost(highestReached, tier), afterFall, highestReached);
        enteredOn = T.Select(T.AtMost(next, tier) & T.AtMost(tier, next), enteredOn, day);
        tier = next;
    }

    private T SignalOn(int day, Trigger trigger)
    {
        var watched = TierWatch.SeriesOf(trigger.Signal);
        var (first, last) = trigger.KnownOn(day);
        var count = last < 0 ? default : series.Sum(watched, Math.Max(0, first), last);
        for (var known = first; known <= Math.Min(-1, last); known++) count += spec.CountBefore(watched, known);
        return count * Trigger.PerPeople / spec.Population.RealCount;
    }
}
