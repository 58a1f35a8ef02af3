using Cordon.Models.Numerics;

namespace Cordon.Models.Agents.Events;

/// <summary>What comes of an encounter.</summary>
internal interface IEncounterEffect
{
    void Meet(in Spell source, int other, int place, ref RandomStream draws);
}

/// <summary>
/// A Poisson process from each infectious person, whose every event picks one other person in the same place.
/// Each of the others then meets the infectious at the rate times their share y, whatever the size of the crowd.
/// </summary>
internal sealed class Encounters(RunState state, Whereabouts whereabouts, Purpose purpose, double rate, IEncounterEffect effect)
{
    // Only each person's next event is filed, so memory does not grow with the rate.
    private readonly Calendar<Pending> calendar = new(state.Model.Horizon.Steps);
    private readonly double meanWait = 1 / rate;

    public void Reset() => calendar.Clear();

    public void Begin(in Spell spell, int from)
    {
        if (rate <= 0) return;
        var wait = state.Luck.For(purpose, spell.Person).Stream().Exponential() * meanWait;
        File(spell, 1, from, wait);
    }

    public void Happen()
    {
        foreach (ref readonly var pending in calendar.Take(state.Step))
        {
            var (source, number, time) = (pending.Source, pending.Number, (double)pending.Fraction);
            var place = whereabouts.PlaceOf(source.Person);
            do
            {
                // The wait is drawn first, so the times of a person's events depend on nothing that a policy changes.
                var draws = state.Luck.For(purpose, source.Person, number++).Stream();
                time += draws.Exponential() * meanWait;
                if (place != Whereabouts.None
                    && whereabouts.PickOther(place, source.Person, ref draws) is var other and not Whereabouts.None)
                {
                    effect.Meet(source, other, place, ref draws);
                }
            }
            while (time < 1);

            File(source, number, state.Step, time);
        }
    }

    private void File(in Spell source, int number, int from, double wait)
    {
        if (wait >= source.Until - from) return;
        var steps = (int)wait;
        calendar.Add(from + steps, new Pending(source, number, (float)(wait - steps)));
    }

    /// <param name="Fraction">How far into its step the event falls.</param>
    private readonly record struct Pending(Spell Source, int Number, float Fraction);
}
