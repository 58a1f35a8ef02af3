namespace Cordon.Models.People;

/// <summary>A class of ages or of sizes, both ends included.</summary>
internal readonly record struct Band(int From, int To)
{
    /// <summary>The upper end of a class such as 65+.</summary>
    public const int Open = int.MaxValue;

    public static Band All => new(0, Open);

    public bool IsOpen => To == Open;

    public bool Overlaps(Band other) => From <= other.To && other.From <= To;

    public bool Covers(Band other) => From <= other.From && other.To <= To;

    public bool Holds(int value) => value >= From && value <= To;

    /// <summary>Whether some of these smaller bands fill it exactly.</summary>
    public bool IsMadeOf(IEnumerable<Band> bands)
    {
        HashSet<long> reached = [From];
        foreach (var part in bands.OrderBy(band => band.From))
        {
            if (part != this && reached.Contains(part.From)) reached.Add(part.To + 1L);
        }

        return reached.Contains(To + 1L);
    }

    /// <summary>The bands from each rising lower bound up to the next; the last is open.</summary>
    public static Band[] Between(IReadOnlyList<int> bounds) =>
        [.. bounds.Select((from, i) => new Band(from, i + 1 < bounds.Count ? bounds[i + 1] - 1 : Open))];

    public override string ToString() => IsOpen ? $"{From}+" : From == To ? $"{From}" : $"{From}-{To}";
}
