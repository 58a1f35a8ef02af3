namespace Cordon.Models.Policies;

/// <summary>Phases that do not overlap. On other days nothing is restricted.</summary>
internal sealed class Policy
{
    public Policy(string name, IEnumerable<Phase> phases)
    {
        (Name, Phases) = (name, [.. phases.OrderBy(phase => phase.FirstDay)]);
        if (Phases.Zip(Phases.Skip(1)).Any(pair => pair.First.LastDay >= pair.Second.FirstDay))
            throw new ArgumentException("Phases overlap.", nameof(phases));
    }

    public static Policy None { get; } = new("none", []);

    public string Name { get; }

    public IReadOnlyList<Phase> Phases { get; }

    public Phase? PhaseOn(int day)
    {
        for (var i = 0; i < Phases.Count; i++)
        {
            if (Phases[i].Covers(day)) return Phases[i];
        }

        return null;
    }
}
