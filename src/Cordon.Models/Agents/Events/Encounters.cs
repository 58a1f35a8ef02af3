using Cordon.Models.Numerics;

namespace Cordon.Models.Agents.Events;

/// <summary>An infectious person reaches another in the same place.</summary>
/// <param name="Height">Uniform below the ceiling of the rate. The encounter counts if the true rate, over y, is above it.</param>
internal readonly record struct Encounter(int Source, byte Generation, int Other, int Place, double Height);

/// <summary>What comes of an encounter.</summary>
internal interface IEncounterEffect
{
    void Meet(in Encounter encounter);
}

/// <summary>
/// A Poisson process from each infectious person, whose every event picks one other person in the same place.
/// Each of the others then meets the infectious at the rate times their share y, whatever the size of the crowd.
/// What a policy adds to the usual ceiling is a second process, so that the first keeps its luck under every policy.
/// </summary>
internal sealed class Encounters(RunState state, Whereabouts whereabouts, Purpose usual, Purpose raised, IEncounterEffect effect)
{
    private readonly Chances usualChances = new(state, usual), raisedChances = new(state, raised);
    private double usualRate, raisedRate;

    public void Reset(double usualCeiling, double raisedCeiling)
    {
        (usualRate, raisedRate) = (usualCeiling, raisedCeiling - usualCeiling);
        usualChances.Reset();
        raisedChances.Reset();
    }

    public void Begin(in Spell spell)
    {
        if (usualRate > 0) usualChances.Begin(spell, state.Step, usualRate);
        if (raisedRate > 0) raisedChances.Begin(spell, state.Step, raisedRate);
    }

    public void Happen()
    {
        Happen(usualChances.Take(), 0, usualRate);
        if (raisedRate > 0) Happen(raisedChances.Take(), usualRate, raisedRate);
    }

    /// <summary>Whether an encounter counts, when the log-odds of what it may cause rise by <paramref name="pull"/> times y.</summary>
    // The added rate over y rises with y, so its values at 0 and 1 settle many encounters without counting the place.
    public static bool Counts(in Encounter encounter, double logOdds, double pull, Whereabouts whereabouts)
    {
        if (encounter.Height >= Functions.SoftplusRise(logOdds, pull)) return false;
        if (encounter.Height < pull * Functions.Logistic(logOdds)) return true;
        var share = whereabouts.InfectiousShare(encounter.Place, encounter.Other);
        return encounter.Height * share < Functions.SoftplusRise(logOdds, pull * share);
    }

    private void Happen(Span<Chance> chances, double floor, double rate)
    {
        foreach (ref var chance in chances)
        {
            var height = floor + rate * chance.Draws.Uniform();
            var stay = whereabouts.StayOf(chance.Person);
            if (stay.IsNowhere) continue;
            var other = whereabouts.PickOther(stay.Place, chance.Person, ref chance.Draws);
            if (other != Whereabouts.Nobody) effect.Meet(new Encounter(chance.Person, chance.Generation, other, stay.Place, height));
        }
    }
}
