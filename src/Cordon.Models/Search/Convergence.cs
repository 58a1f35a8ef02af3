namespace Cordon.Models.Search;

/// <summary>Why a search ended.</summary>
internal enum Stop
{
    Budget,
    TimeLimit,

    /// <summary>It no longer improved.</summary>
    Stalled,

    /// <summary>Every policy of the space was tried.</summary>
    Exhausted,
}

/// <summary>When a search ends. Nothing here bears on its course, so a search with wider limits goes on from a shorter one.</summary>
internal sealed record Limits(long Evaluations)
{
    /// <summary>The evaluations within which the hypervolume must grow by more than <see cref="Tolerance"/>; null for no such rule.</summary>
    public long? Patience { get; init; }

    /// <summary>A share of the hypervolume. The default is a guess.</summary>
    public double Tolerance { get; init; } = 1e-6;

    /// <summary>Is asked between rounds.</summary>
    public Func<bool>? TimeIsUp { get; init; }
}

/// <summary>Hypervolume against evaluations.</summary>
internal sealed class Convergence
{
    private const long WidestGap = 1 << 18;

    public List<(long Evaluations, double Hypervolume)> Marks { get; } = [];

    /// <summary>Marks lie a tenth of the way so far apart, since each costs a pass over the front.</summary>
    public bool IsDue(long evaluations) => Marks is not [.., var (last, _)] || evaluations - last >= Math.Clamp(last / 10, 1, WidestGap);

    public bool HasStalled(Limits limits)
    {
        if (limits.Patience is not { } patience || Marks is not [.., (var now, > 0 and var volume)]) return false;
        var earlier = Marks.FindLastIndex(mark => now - mark.Evaluations >= patience);
        return earlier >= 0 && volume - Marks[earlier].Hypervolume <= limits.Tolerance * volume;
    }

    /// <summary>The marks, with a last one for where the search ended.</summary>
    public (long Evaluations, double Hypervolume)[] EndingAt(long evaluations, double hypervolume) =>
        [.. Marks.Where(mark => mark.Evaluations < evaluations), (evaluations, hypervolume)];
}
