using Cordon.Models.Numerics;

namespace Cordon.Models.Policies;

/// <summary>The days on which a phase, or the tier of that number, held in each lane of the latest run.</summary>
internal readonly struct DaysInForce<T>(PolicyBatch batch, int phase, int first)
    where T : unmanaged, ILanes<T>
{
    private readonly PhaseLanes<T> planned = new(batch, phase, first);

    public T Length
    {
        get
        {
            if (batch.Ladders is not { } ladders) return planned.Length;
            T days = default;
            for (var day = 0; day <= ladders.Trigger.LastDay; day++) days += Cover(day) & 1;
            return days;
        }
    }

    /// <summary>The mask of the lanes in which it held on the day.</summary>
    public T Cover(int day) => batch.Ladders is { } ladders ? LadderBatch.IsIn(T.Load(ladders.TiersOn(day)[first..]), phase + 1) : planned.Cover(day);
}
