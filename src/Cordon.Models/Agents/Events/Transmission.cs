using Cordon.Models.Numerics;
using Cordon.Models.People;

namespace Cordon.Models.Agents.Events;

/// <summary>An attempt infects whoever it reaches, if they can be infected and it passes the thinning for their exposure and immunity.</summary>
internal sealed class Transmission : IEncounterEffect
{
    private readonly RunState state;
    private readonly Whereabouts whereabouts;
    private readonly Crowds crowds;
    private readonly Illness illness;
    private readonly Population population;
    private readonly Exposures exposures;
    private readonly ContactWeights weights;
    private readonly bool needsActivity;

    public Transmission(RunState state, Whereabouts whereabouts, Crowds crowds, Illness illness)
    {
        this.state = state;
        this.whereabouts = whereabouts;
        this.crowds = crowds;
        this.illness = illness;
        population = state.Model.Population;
        exposures = state.Model.Exposures;
        weights = state.Model.Weights;
        needsActivity = !weights.AreAllOne || state.Model.Spec.Tracing is not null;
        Attempts = new Encounters(state, whereabouts, crowds, ChancesOf(Purpose.Attempt), ChancesOf(Purpose.RaisedAttempt), this);

        IChances ChancesOf(Purpose purpose) =>
            weights.Shares is { } shares ? new ScheduledChances(state, purpose, shares) : new Chances(state, purpose, meetsOthers: true);
    }

    public Encounters Attempts { get; }

    // What a person is doing there costs a look at their schedule, which most studies do not need.
    private bool NeedsStays => !exposures.IsSameForAll || state.Shared.Journal is not null;

    public void Reset()
    {
        var underPolicy = exposures.Ceiling(state.HighestFactor);
        Attempts.Reset(state.Model.HazardCeiling, underPolicy * weights.Highest, underPolicy * weights.HighestAtHome);
    }

    public int Sift(Span<Encounter> encounters)
    {
        var statuses = state.Statuses;
        var kept = 0;
        foreach (var encounter in encounters)
        {
            encounters[kept] = encounter;
            kept += Functions.Indicator((statuses[encounter.Other] & Status.Infected) == 0);
        }

        foreach (ref var encounter in encounters[..kept])
        {
            state.Expect(encounter.Other);
            weights.Expect(encounter.Other);
            if (NeedsStays) whereabouts.Expect(encounter.Other);
        }

        for (var i = 0; i < kept && NeedsStays; i++) state.Schedule.ByPerson.ExpectItems(encounters[i].Other);
        return kept;
    }

    public void Meet(in Encounter encounter)
    {
        var person = encounter.Other;
        if (state.Has(person, Status.Infected)) return;
        var activity = needsActivity ? ActivityOf(encounter) : 0;
        var weight = weights.AreAllOne ? 1 : state.Season * weights.Of(person, activity);
        var height = encounter.Height / (weight * state.Shared.Leak(person, encounter.Strain));

        var stay = NeedsStays ? whereabouts.StayOf(person) : new Stay(crowds.PlaceOf(encounter), 0);
        var (level, slope) = exposures.Of(person, stay, state.Phase);
        var infects = exposures.IsLogit ? Attempts.Counts(encounter with { Height = height }, level, slope) : height < slope;
        if (!infects) return;
        illness.Infect(person, new Source(encounter.Strain, encounter.Source, stay, activity), byte.CreateSaturating(encounter.Generation + 1));
    }

    private int ActivityOf(in Encounter encounter)
    {
        if (encounter.Place == Crowds.PlainHome) return Population.Home;
        if (!population.IsHome(encounter.Place)) return population.SettingOf(encounter.Place);
        return weights.ActivityInHome(encounter.Other, whereabouts.StayOf(encounter.Other), encounter.Source, whereabouts.StayOf(encounter.Source));
    }
}
