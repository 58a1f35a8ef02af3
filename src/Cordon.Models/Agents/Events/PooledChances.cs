using System.Runtime.InteropServices;
using Cordon.Models.Numerics;

namespace Cordon.Models.Agents.Events;

/// <summary>
/// The processes of all people at one steady rate, drawn as their sum, whose events fall on people at random. Unlike
/// <see cref="Chances"/> it keeps nothing for each person.
/// </summary>
internal sealed class PooledChances(RunState state, Purpose purpose) : IChances
{
    private readonly List<Chance> due = [];
    private int firstStep;
    private double rateOfAll;

    public void Reset() => rateOfAll = 0;

    /// <summary>Starts everyone's process, whoever's spell it is. It lasts to the end of the run.</summary>
    public void Begin(in Spell spell, int from, double rate)
    {
        firstStep = from;
        rateOfAll = rate * state.Statuses.Length;
    }

    public Span<Chance> Take()
    {
        due.Clear();
        if (state.Step < firstStep) return [];
        var draws = state.Streams.For(purpose, 0, state.Step).Stream();
        for (var hazard = draws.Exponential(); hazard < rateOfAll; hazard += draws.Exponential())
        {
            var person = draws.Below(state.Statuses.Length);
            Cache.Fetch(state.Statuses[person]);
            due.Add(new Chance { Person = person, Share = 1, Draws = new RandomStream(draws.NextBits()) });
        }

        state.Events += due.Count;
        return CollectionsMarshal.AsSpan(due);
    }
}
