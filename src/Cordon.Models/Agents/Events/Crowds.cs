using Cordon.Models.Numerics;
using Cordon.Models.People;

namespace Cordon.Models.Agents.Events;

/// <summary>The others with whom a person shares a place in the current step.</summary>
internal sealed class Crowds(RunState state, Whereabouts whereabouts)
{
    public const int Nobody = -1;

    /// <summary>Stands for the home of the person asked about, where its <see cref="Resident"/> lists all who may be there.</summary>
    public const int PlainHome = -2;

    public const int FewestToGuess = 4, MostGuesses = 48;

    private readonly Population population = state.Model.Population;
    private readonly Status[] statuses = state.Statuses;
    private readonly bool countsPlanned = state.Model.Parameters.Crowd == Crowd.Planned;
    private int[] company = new int[byte.MaxValue];

    public int PlaceOf(in Encounter encounter) => encounter.Place == PlainHome ? population.HomeOf(encounter.Other) : encounter.Place;

    /// <summary>One of the others in the crowd, each as likely; <see cref="Nobody"/> if there is none, or that one did not come.</summary>
    public int PickOther(int place, int self, ref RandomStream draws) => Guess(place, self, ref draws) ?? PickFromList(place, self, ref draws);

    /// <summary>The same at a <see cref="PlainHome"/>, given a housemate who was guessed at random.</summary>
    public int PickHousemate(int self, int guess, ref RandomStream draws) =>
        whereabouts.IsAtHome(guess) ? guess : countsPlanned ? Nobody : PickFromList(PlainHome, self, ref draws);

    /// <summary>y: the infectious others in the place, as a share of the others in the crowd.</summary>
    public double InfectiousShare(int place, int self)
    {
        var others = Others(place, self, out var crowd);
        var infectious = 0;
        foreach (var other in others) infectious += (int)(statuses[other] & Status.Infectious);
        return (double)infectious / crowd;
    }

    /// <summary>Says that a place's lists will be needed soon.</summary>
    public void Expect(int place)
    {
        if (place < 0) return;
        population.Residents.ExpectKey(place);
        state.Schedule.ByPlace.ExpectKey(place);
    }

    /// <summary>The next step of that.</summary>
    public void ExpectLists(int place)
    {
        population.Residents.ExpectItems(place);
        state.Schedule.ByPlace.ExpectItems(place);
    }

    /// <summary>The step after that. Residents mostly stand side by side.</summary>
    public void ExpectResidents(int place)
    {
        if (population.ResidentsOf(place) is not [var first, ..]) return;
        Cache.Fetch(statuses[first]);
        Cache.Fetch(state.Residents[first]);
        whereabouts.Expect(first);
    }

    /// <summary>The last step.</summary>
    public void ExpectVisitsOfResidents(int place)
    {
        if (population.ResidentsOf(place) is not [var first, ..] residents) return;
        state.Schedule.ByPerson.ExpectItems(first);
        state.Schedule.ByPerson.ExpectItems(residents[^1]);
    }

    // A guess that is in the crowd is uniform among it. Most places yield one long before they could be counted.
    private int? Guess(int place, int self, ref RandomStream draws)
    {
        var residents = population.ResidentsOf(place);
        var visitors = state.Schedule.VisitorsAt(place);
        var listed = residents.Length + visitors.Length;
        for (var guesses = listed < FewestToGuess ? 0 : Math.Min(listed, MostGuesses); guesses > 0; guesses--)
        {
            var guess = draws.Below(listed);
            var (person, present) = (self, false);
            if (guess >= visitors.Length) present = whereabouts.IsAtHome(person = residents[guess - visitors.Length]);
            else if (visitors[guess].Covers(state.Slot)) (person, present) = (visitors[guess].Person, whereabouts.Came(visitors[guess], place));
            if (person != self && (present || countsPlanned)) return present ? person : Nobody;
        }

        return null;
    }

    public int PickFromList(int place, int self, ref RandomStream draws)
    {
        var others = Others(place, self, out var crowd);
        return draws.Below(crowd) is var pick && pick < others.Length ? others[pick] : Nobody;
    }

    /// <summary>The others who are present.</summary>
    /// <param name="crowd">Their number, or that of the others who were planned to be.</param>
    private ReadOnlySpan<int> Others(int place, int self, out int crowd)
    {
        var (count, planned) = place == PlainHome ? ListHousemates(self) : ListOthers(place, self);
        crowd = countsPlanned ? planned : count;
        return company.AsSpan(0, count);
    }

    // Whether somebody is in is a toss-up, so these loops note everyone and move on only past those who count.
    private (int Count, int Planned) ListHousemates(int self)
    {
        var (own, count) = (state.Residents[self], 0);
        for (var mate = self - own.Position; mate < self - own.Position + own.Size; mate++)
        {
            company[count] = mate;
            count += Functions.Indicator(mate != self & whereabouts.IsAtHome(mate));
        }

        return (count, own.Size - 1);
    }

    private (int Count, int Planned) ListOthers(int place, int self)
    {
        var residents = population.ResidentsOf(place);
        var visitors = state.Schedule.VisitorsAt(place);
        if (company.Length < residents.Length + visitors.Length) company = new int[2 * (residents.Length + visitors.Length)];
        var (found, slot, due, count) = (company, state.Slot, 0, 0);
        for (var i = 0; i < visitors.Length; i++)
        {
            found[due] = i;
            due += Functions.Indicator(visitors[i].Covers(slot));
        }

        for (var i = 0; i < due; i++)
        {
            ref readonly var visitor = ref visitors[found[i]];
            found[count] = visitor.Person;
            count += Functions.Indicator(visitor.Person != self & whereabouts.Came(visitor, place));
        }

        foreach (var resident in residents)
        {
            if (resident != self && whereabouts.IsAtHome(resident)) found[count++] = resident;
        }

        return (count, due + residents.Length - 1);
    }
}
