namespace Cordon.Models.Agents;

/// <summary>What happened to whom in one run, in the order of time. Keeping it changes no result.</summary>
internal sealed class Journal
{
    public List<Infection> Infections { get; private init; } = [];

    public List<TakenTest> Tests { get; private init; } = [];

    public List<Quarantine> Quarantines { get; private init; } = [];

    public Journal Copy() => new() { Infections = [.. Infections], Tests = [.. Tests], Quarantines = [.. Quarantines] };

    /// <summary>The transmission tree: for each infection, the position of the one that caused it, or a negative number.</summary>
    public int[] Parents()
    {
        var parents = new int[Infections.Count];
        var latest = new int[Infections.Count == 0 ? 0 : 1 + Infections.Max(infection => infection.Person)];
        for (var position = 0; position < parents.Length; position++)
        {
            var infection = Infections[position];
            parents[position] = infection.Infector < 0 ? infection.Infector : latest[infection.Infector];
            latest[infection.Person] = position;
        }

        return parents;
    }

    public void Clear()
    {
        Infections.Clear();
        Tests.Clear();
        Quarantines.Clear();
    }
}

/// <param name="Infector">A person, or <see cref="Outside"/> or <see cref="AtStart"/>.</param>
/// <param name="Stay">Where the person was and what for, if a person infected them.</param>
internal readonly record struct Infection(int Person, int Infector, int Step, Stay Stay, Course Course)
{
    /// <summary>An import, the logit link's intercept, or a forced positive.</summary>
    public const int Outside = -1;

    /// <summary>Infectious when the run began, and not counted as an infection.</summary>
    public const int AtStart = -2;
}

/// <param name="Infectious">Whether the person was, when tested.</param>
/// <param name="ResultStep">When the person learns the result.</param>
/// <param name="IsolationDays">The days at home that follow, from the midnight after the result.</param>
internal readonly record struct TakenTest(int Person, int Step, bool Infectious, bool Positive, int ResultStep, int IsolationDays);

/// <summary>An order to a traced contact, who obeys it.</summary>
internal readonly record struct Quarantine(int Person, int FirstDay, int Days);
