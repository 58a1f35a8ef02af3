using Cordon.Models.Numerics;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents.Events;

/// <summary>Whole days at home, in isolation or in quarantine. Orders may overlap; a person is free when the last of them ends.</summary>
internal sealed class Confinements(RunState state)
{
    private readonly Calendar<(int Person, short Until, bool IsIsolation)> orders = new(state.Model.Horizon.Days);
    private readonly Calendar<int> ends = new(state.Model.Horizon.Days);

    // By person. Only a test leads to an order.
    private readonly Term[] terms = LargePages.NewArray<Term>(state.Model.Testing is null ? 0 : state.Statuses.Length);

    public void Reset()
    {
        orders.Clear();
        ends.Clear();
        Array.Clear(terms);
    }

    public void Order(int person, Confinement reason, int firstDay, int days) =>
        orders.Add(firstDay, (person, short.CreateSaturating(firstDay + days), reason == Confinement.Isolation));

    public void AtMidnight()
    {
        var ending = ends.Take(state.Day);
        for (var i = 0; i < ending.Length; i++)
        {
            Expect(ending[Math.Min(i + Cache.Ahead, ending.Length - 1)]);
            var (person, term) = (ending[i], terms[ending[i]]);
            Change(person, new Term(Unless(term.IsolatedUntil), Unless(term.QuarantinedUntil)));
        }

        var beginning = orders.Take(state.Day);
        for (var i = 0; i < beginning.Length; i++)
        {
            Expect(beginning[Math.Min(i + Cache.Ahead, beginning.Length - 1)].Person);
            var (person, until, isIsolation) = beginning[i];
            var term = terms[person];
            if (until <= (isIsolation ? term.IsolatedUntil : term.QuarantinedUntil)) continue;
            Change(person, isIsolation ? term with { IsolatedUntil = until } : term with { QuarantinedUntil = until });
            ends.Add(until, person);
        }

        short Unless(short until) => until > state.Day ? until : default;
    }

    public void EndDay()
    {
        state.CarryOver(Series.Isolated);
        if (state.Outcome.Has(Series.Quarantined)) state.CarryOver(Series.Quarantined);
    }

    private void Expect(int person)
    {
        Cache.Fetch(terms[person]);
        Cache.Fetch(state.Statuses[person]);
        state.Model.Groups.Expect(person);
    }

    private void Change(int person, Term term)
    {
        var group = state.Model.Groups.Of(person);
        if (terms[person].Stock is { } before) state.Outcome[before, state.Day, group]--;
        if (term.Stock is { } after) state.Outcome[after, state.Day, group]++;
        terms[person] = term;
        state.Statuses[person] = state.Statuses[person] & ~Status.Isolated | (term == default ? 0 : Status.Isolated);
    }

    /// <summary>The first free day of each kind; 0 for one that does not hold.</summary>
    private readonly record struct Term(short IsolatedUntil, short QuarantinedUntil)
    {
        public Series? Stock => IsolatedUntil > 0 ? Series.Isolated : QuarantinedUntil > 0 ? Series.Quarantined : null;
    }
}
