using Cordon.Models.Numerics;
using Cordon.Models.People;
using static Cordon.Models.Numerics.Functions;

namespace Cordon.Models.Agents.Events;

/// <summary>An encounter whose other person is still to be found, with the draws that will find them.</summary>
internal struct Draft
{
    public Encounter Encounter;
    public RandomStream Draws;
}

/// <summary>
/// <see cref="Crowds.PickOther"/> for many encounters at once, at places where nobody lives. All make one guess in each round, so
/// their reads of memory overlap. Each takes the same draws as it would alone.
/// </summary>
internal sealed class VisitorPicks(RunState state, Whereabouts whereabouts, Crowds crowds)
{
    private readonly bool countsPlanned = state.Model.Parameters.Crowd == Crowd.Planned;
    private Search[] searches = [], due = [];
    private int count;

    /// <summary>Takes on a draft, unless its place needs the plain way.</summary>
    public bool TryAdd(in Draft draft, int position)
    {
        var place = draft.Encounter.Place;
        var (first, listed) = state.Schedule.ByPlace.RangeOf(place);
        if (listed < Crowds.FewestToGuess || state.Model.Population.IsHome(place)) return false;
        if (count == searches.Length) Grow();
        searches[count++] = new Search
        {
            Draws = draft.Draws,
            Position = position,
            Self = draft.Encounter.Source,
            First = first,
            Listed = listed,
            GuessesLeft = Math.Min(listed, Crowds.MostGuesses),
        };
        return true;
    }

    /// <summary>Gives each draft that was taken on its other person, or <see cref="Crowds.Nobody"/>.</summary>
    public void Settle(Span<Draft> drafts)
    {
        var visitors = state.Schedule.ByPlace.All;
        while (count > 0)
        {
            foreach (ref var search in searches.AsSpan(0, count))
            {
                search.Guess = search.First + search.Draws.Below(search.Listed);
                search.GuessesLeft--;
                Cache.Fetch(visitors[search.Guess]);
            }

            var found = due.AsSpan(0, TakeDue(visitors, drafts));
            foreach (ref readonly var search in found) whereabouts.ExpectVisitor(visitors[search.Guess].Person);
            foreach (ref var search in found)
            {
                ref var encounter = ref drafts[search.Position].Encounter;
                var came = whereabouts.Came(visitors[search.Guess], encounter.Place);
                encounter.Other = came ? visitors[search.Guess].Person : Crowds.Nobody;
                if (came | countsPlanned) continue;
                if (search.GuessesLeft > 0) searches[count++] = search;
                else GiveUp(ref search, drafts);
            }
        }
    }

    // Sets apart the searches whose guess is somebody else who is due there now, and returns their number.
    private int TakeDue(ReadOnlySpan<Visitor> visitors, Span<Draft> drafts)
    {
        var (slot, found, open) = (state.Slot, 0, 0);
        var (all, apart) = (searches, due);
        for (var i = 0; i < count; i++)
        {
            var search = all[i];
            var visitor = visitors[search.Guess];
            var isDue = visitor.Covers(slot) & visitor.Person != search.Self;
            apart[found] = all[open] = search;
            found += Indicator(isDue);
            open += Indicator(!isDue & search.GuessesLeft > 0);
            if (search.GuessesLeft + Indicator(isDue) == 0) GiveUp(ref all[open], drafts);
        }

        count = open;
        return found;
    }

    private void GiveUp(ref Search search, Span<Draft> drafts)
    {
        ref var encounter = ref drafts[search.Position].Encounter;
        encounter.Other = crowds.PickFromList(encounter.Place, search.Self, ref search.Draws);
    }

    private void Grow()
    {
        Array.Resize(ref searches, 2 * count + 64);
        due = new Search[searches.Length];
    }

    /// <summary>Of one draft. The guess and the place's first visitor are positions among the visitors of all places.</summary>
    private struct Search
    {
        public RandomStream Draws;
        public int Position, Self, First, Listed, GuessesLeft, Guess;
    }
}
