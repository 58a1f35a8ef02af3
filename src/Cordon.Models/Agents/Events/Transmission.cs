using Cordon.Models.Numerics;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents.Events;

/// <summary>An attempt infects whoever it reaches, if they are susceptible and it passes the thinning for their own exposure.</summary>
internal sealed class Transmission : IEncounterEffect
{
    private readonly RunState state;
    private readonly Whereabouts whereabouts;
    private readonly Crowds crowds;
    private readonly Illness illness;
    private readonly Exposures exposures;

    public Transmission(RunState state, Whereabouts whereabouts, Crowds crowds, Illness illness)
    {
        (this.state, this.whereabouts, this.crowds, this.illness, exposures) = (state, whereabouts, crowds, illness, state.Model.Exposures);
        Attempts = new Encounters(state, whereabouts, crowds, Purpose.Attempt, Purpose.RaisedAttempt, this);
    }

    public Encounters Attempts { get; }

    public void Reset() => Attempts.Reset(exposures.Ceiling(1), exposures.Ceiling(state.HighestFactor));

    public int Sift(Span<Encounter> encounters)
    {
        var (statuses, kept) = (state.Statuses, 0);
        foreach (var encounter in encounters)
        {
            encounters[kept] = encounter;
            kept += Functions.Indicator((statuses[encounter.Other] & Status.Infected) == 0);
        }

        foreach (ref var encounter in encounters[..kept]) state.Expect(encounter.Other);
        return kept;
    }

    public void Meet(in Encounter encounter)
    {
        var person = encounter.Other;
        if (state.Has(person, Status.Infected)) return;

        // What the person is doing there costs a look at their schedule, which most studies do not need.
        var stay = exposures.IsSameForAll && state.Journal is null ? new Stay(crowds.PlaceOf(encounter), 0) : whereabouts.StayOf(person);
        var (level, slope) = exposures.Of(person, stay, state.Phase);
        if (!(exposures.IsLogit ? Attempts.Counts(encounter, level, slope) : encounter.Height < slope)) return;
        illness.Infect(person, encounter.Source, stay, byte.CreateSaturating(encounter.Generation + 1));
        if (stay.Place == state.Model.Population.HomeOf(person)) state.Count(person, Series.InfectionsAtHome);
    }
}
