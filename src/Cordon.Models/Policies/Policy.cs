namespace Cordon.Models.Policies;

/// <summary>A calendar of phases that do not overlap, or else a ladder of tiers. On other days nothing is restricted.</summary>
internal sealed class Policy
{
    public Policy(string name, IEnumerable<Phase> phases)
    {
        (Name, Phases) = (name, [.. phases.OrderBy(phase => phase.FirstDay)]);
        if (Phases.Zip(Phases.Skip(1)).Any(pair => pair.First.LastDay >= pair.Second.FirstDay))
            throw new ArgumentException("Phases overlap.", nameof(phases));
    }

    public Policy(string name, Ladder ladder)
        : this(name, []) => Ladder = ladder;

    public static Policy None { get; } = new("none", []);

    public string Name { get; }

    /// <summary>Empty for a policy with tiers.</summary>
    public IReadOnlyList<Phase> Phases { get; }

    /// <summary>Its place among the named policies of its study; null for any other.</summary>
    public int? Position { get; init; }

    /// <summary>Null for a calendar.</summary>
    public Ladder? Ladder { get; }

    /// <summary>Its phases, or those of its tiers.</summary>
    public IReadOnlyList<Phase> Measures => Ladder is null ? Phases : [.. Ladder.Tiers.SelectMany(tier => tier.Measures)];

    public Policy Named(string name) => Ladder is null ? new(name, Phases) : new(name, Ladder);

    public Phase? PhaseOn(int day)
    {
        for (var i = 0; i < Phases.Count; i++)
        {
            if (Phases[i].Covers(day)) return Phases[i];
        }

        return null;
    }
}
