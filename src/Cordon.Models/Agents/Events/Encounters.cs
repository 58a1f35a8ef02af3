using System.Runtime.CompilerServices;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using static Cordon.Models.Numerics.Functions;

namespace Cordon.Models.Agents.Events;

/// <summary>An infectious person reaches another in the same place.</summary>
/// <param name="Place">A place, or <see cref="Crowds.PlainHome"/>.</param>
/// <param name="Height">Uniform below the ceiling of the rate. The encounter counts if the true rate, over y, is above it.</param>
internal record struct Encounter(int Source, byte Generation, byte Strain, int Other, int Place, double Height)
{
    /// <summary>Field by field. A copy of a struct that has just been put together stalls the processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(in Chance chance, int other, int place, double height)
    {
        Source = chance.Person;
        Generation = chance.Generation;
        Strain = chance.Strain;
        Other = other;
        Place = place;
        Height = height;
    }
}

/// <summary>What comes of an encounter.</summary>
internal interface IEncounterEffect
{
    /// <summary>Drops encounters that a glance shows to have no effect, moves the others to the front, and returns their number.</summary>
    int Sift(Span<Encounter> encounters);

    void Meet(in Encounter encounter);
}

/// <summary>
/// A Poisson process from each infectious person, whose every event picks one other person in the same place.
/// Each of the others then meets the infectious at the rate times their share y, whatever the size of the crowd.
/// What a policy adds to the usual ceiling is a second process, so that the first keeps its random numbers under every policy.
/// </summary>
internal sealed class Encounters(RunState state, Whereabouts whereabouts, Crowds crowds, IChances usual, IChances raised, IEncounterEffect effect)
{
    // In a whole country, what all of a step's events ask for would leave the cache again before it is read.
    private const int Batch = 512;

    private readonly VisitorPicks picks = new(state, whereabouts, crowds);

    // The drafts at homes with guests or with someone kept there, and at places with very few visitors.
    private readonly List<int> atHomes = [];
    private double usualRate, raisedRate, ceilingAtHome;
    private Encounter[] encounters = [];
    private Draft[] drafts = [];

    /// <param name="atHome">No encounter among a household at its home counts above this height.</param>
    public void Reset(double usualCeiling, double raisedCeiling, double atHome = double.PositiveInfinity)
    {
        ceilingAtHome = atHome;
        (usualRate, raisedRate) = (usualCeiling, raisedCeiling - usualCeiling);
        usual.Reset();
        raised.Reset();
    }

    /// <param name="weight">A factor on the rate of this person's events.</param>
    public void Begin(in Spell spell, double weight)
    {
        if (usualRate > 0) usual.Begin(spell, state.Step, weight * usualRate);
        if (raisedRate > 0) raised.Begin(spell, state.Step, weight * raisedRate);
    }

    public void Happen()
    {
        Happen(usual.Take(), 0, usualRate);
        if (raisedRate > 0) Happen(raised.Take(), usualRate, raisedRate);
    }

    /// <summary>Whether an encounter counts, when the log-odds of what it may cause rise by <paramref name="pull"/> times y.</summary>
    // The added rate over y rises with y, so its values at 0 and 1 settle many encounters without counting the place.
    public bool Counts(in Encounter encounter, double logOdds, double pull)
    {
        if (encounter.Height >= SoftplusRise(logOdds, pull)) return false;
        if (encounter.Height < pull * Logistic(logOdds)) return true;
        var share = crowds.InfectiousShare(encounter.Place, encounter.Other);
        return encounter.Height * share < SoftplusRise(logOdds, pull * share);
    }

    // Nobody moves within a step, so its events go through each stage together, and a stage asks for the memory that the next one reads.
    private void Happen(Span<Chance> chances, double floor, double rate)
    {
        if (chances.IsEmpty) return;
        if (encounters.Length < chances.Length)
            (encounters, drafts) = (new Encounter[2 * chances.Length], new Draft[2 * chances.Length]);
        var visiting = usual is ScheduledChances ? DraftVisits(ref chances, floor, rate) : 0;
        var (count, unsettled) = MeetAtHome(chances, floor, rate, visiting);
        for (var first = visiting; first < unsettled; first += Batch) Locate(drafts.AsSpan(first..Math.Min(unsettled, first + Batch)));
        for (var first = 0; first < unsettled; first += Batch) PickOthers(drafts.AsSpan(first..Math.Min(unsettled, first + Batch)));
        foreach (ref readonly var open in drafts.AsSpan(0, unsettled))
        {
            encounters[count] = open.Encounter;
            count += Indicator(open.Encounter.Other != Crowds.Nobody);
        }

        for (var first = 0; first < count; first += Batch)
        {
            var batch = encounters.AsSpan(first..Math.Min(count, first + Batch));
            foreach (ref readonly var encounter in batch[..effect.Sift(batch)]) effect.Meet(encounter);
        }
    }

    // Takes out the events of those who plan a visit, and returns their number.
    private int DraftVisits(ref Span<Chance> chances, double floor, double rate)
    {
        var (visiting, others) = (0, 0);
        foreach (ref readonly var chance in chances)
        {
            if (!chance.PlansVisit)
            {
                chances[others++] = chance;
                continue;
            }

            var draws = chance.Draws;
            var height = (floor + rate * draws.Uniform()) * chance.Share;
            var place = whereabouts.PlaceInsteadOf(chance.Person, chance.Place, chance.Activity);
            drafts[visiting].Encounter.Set(chance, Crowds.Nobody, place, height);
            drafts[visiting++].Draws = draws;
        }

        chances = chances[..others];
        return visiting;
    }

    // Settles most events without a branch: the source is at home, and so is a housemate who is guessed at random.
    private (int Met, int Unsettled) MeetAtHome(ReadOnlySpan<Chance> chances, double floor, double rate, int unsettled)
    {
        var (residents, statuses, slot, met) = (state.Residents, state.Statuses, state.Slot, 0);
        var (settled, open, homeCeiling) = (encounters, drafts, ceilingAtHome);
        for (var i = 0; i < chances.Length; i++)
        {
            ref readonly var chance = ref chances[i];
            if (i + Cache.Ahead < chances.Length) ExpectHousehold(residents, statuses, chances[i + Cache.Ahead].Person);
            var (self, draws) = (chance.Person, chance.Draws);
            var (own, height) = (residents[self], (floor + rate * draws.Uniform()) * chance.Share);
            var guess = draws.Below(own.Size - Indicator(own.Size > 0));
            var mate = self - own.Position + guess + Indicator(guess >= own.Position & own.Size > 1);
            var isHome = own.Size > 0 & Whereabouts.IsSureToBeHome(own, statuses[self], slot);
            var comesToNothing = isHome & (mate == self | height >= homeCeiling);
            var meets = isHome & !comesToNothing & Whereabouts.IsSureToBeHome(residents[mate], statuses[mate], slot);
            settled[met].Set(chance, mate, Crowds.PlainHome, height);
            open[unsettled].Encounter.Set(chance, mate, Crowds.PlainHome * Indicator(isHome), height);
            open[unsettled].Draws = draws;
            met += Indicator(meets);
            unsettled += 1 - Indicator(meets | comesToNothing);
        }

        return (met, unsettled);
    }

    // A household lies side by side, and mostly within three people of each member.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ExpectHousehold(Resident[] residents, Status[] statuses, int person)
    {
        Cache.Fetch(residents[Math.Max(0, person - 3)]);
        Cache.Fetch(residents[Math.Min(residents.Length - 1, person + 3)]);
        Cache.Fetch(statuses[person]);
    }

    private void PickOthers(Span<Draft> events)
    {
        atHomes.Clear();
        foreach (ref readonly var open in events) crowds.Expect(open.Encounter.Place);
        for (var i = 0; i < events.Length; i++)
        {
            ref var encounter = ref events[i].Encounter;
            var (source, _, _, guess, place, _) = encounter;
            if (place == Stay.Nowhere.Place) encounter.Other = Crowds.Nobody;
            else if (place == Crowds.PlainHome) encounter.Other = crowds.PickHousemate(source, guess, ref events[i].Draws);
            else if (!picks.TryAdd(events[i], i)) atHomes.Add(i);
        }

        foreach (var i in atHomes) crowds.ExpectLists(events[i].Encounter.Place);
        picks.Settle(events);
        foreach (var i in atHomes) crowds.ExpectResidents(events[i].Encounter.Place);
        foreach (var i in atHomes) crowds.ExpectVisitsOfResidents(events[i].Encounter.Place);
        foreach (var i in atHomes)
        {
            ref var encounter = ref events[i].Encounter;
            encounter.Other = crowds.PickOther(encounter.Place, encounter.Source, ref events[i].Draws);
        }
    }

    // Whose schedule will be read: the source's; or at home the housemate's, whom today's rules may keep there. Else person 0 stands in.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int InDoubt(in Encounter encounter) =>
        encounter.Source * Indicator(encounter.Place != Crowds.PlainHome)
        + encounter.Other * Indicator(encounter.Place == Crowds.PlainHome & state.Displaces);

    private void Locate(Span<Draft> events)
    {
        var visits = state.Schedule.ByPerson;
        foreach (ref var open in events) whereabouts.Expect(InDoubt(open.Encounter));
        foreach (ref var open in events) visits.ExpectItems(InDoubt(open.Encounter));
        foreach (ref var open in events)
        {
            if (open.Encounter.Place == Crowds.PlainHome) continue;
            open.Encounter.Place = whereabouts.StayOf(open.Encounter.Source).Place;
        }
    }
}
