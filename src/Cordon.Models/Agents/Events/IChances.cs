using Cordon.Models.Numerics;

namespace Cordon.Models.Agents.Events;

/// <summary>A person's time of being infectious, up to but not including step <paramref name="Until"/>.</summary>
/// <param name="Generation">0 for those infected at the start or from outside, 1 for those they infect, and so on up to 255.</param>
/// <param name="Number">Tells apart the spells of one person, so that each has draws of its own.</param>
internal readonly record struct Spell(int Person, int Until, byte Generation, byte Strain = 0, byte Number = 0)
{
    private const int CountBits = 24;

    /// <summary>Keys the spell's first draw. Those of its events follow.</summary>
    public int FirstOccasion => Number << CountBits;
}

/// <summary>One event of <see cref="IChances"/>, with draws of its own.</summary>
internal struct Chance
{
    public int Person;
    public byte Generation, Strain;

    /// <summary>Whether the person is known to plan a visit at this moment, to this <see cref="Place"/> for this <see cref="Activity"/>.</summary>
    public bool PlansVisit;

    public byte Activity;
    public int Place;

    /// <summary>The share of the process's full rate that holds at this moment.</summary>
    public float Share;

    public RandomStream Draws;
}

/// <summary>A Poisson process for each person.</summary>
internal interface IChances
{
    void Reset();

    /// <summary>Starts a person's process, at a full rate per step, from a step to the end of the spell.</summary>
    void Begin(in Spell spell, int from, double rate);

    /// <summary>The events of the current step. They stay valid until the next call.</summary>
    Span<Chance> Take();
}
