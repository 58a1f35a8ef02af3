using Cordon.Models.Runs;

namespace Cordon.Models.Agents.Events;

/// <summary>From infection to being infectious, and on to recovery or death.</summary>
internal sealed class Illness(RunState state)
{
    private readonly Calendar<Spell> onsets = new(state.Model.Horizon.Steps);

    // Filed under the last step of the spell.
    private readonly Calendar<(int Person, bool Fatal)> endings = new(state.Model.Horizon.Steps);

    /// <summary>The people who are infected and not yet recovered or dead.</summary>
    public int Ill { get; private set; }

    public void Reset()
    {
        onsets.Clear();
        endings.Clear();
        Ill = 0;
    }

    public void Infect(int person, int infectiousFrom, byte generation)
    {
        var course = state.Model.Courses.Draw(state.Luck, person);
        state.Statuses[person] |= Status.Infected;
        onsets.Add(infectiousFrom, new Spell(person, infectiousFrom + course.Steps, generation));
        endings.Add(infectiousFrom + course.Steps - 1, (person, course.Fatal));
        Ill++;
    }

    /// <summary>Makes infectious those whose spell begins with this step, and returns them.</summary>
    public ReadOnlySpan<Spell> BeginSpells()
    {
        var spells = onsets.Take(state.Step);
        foreach (var spell in spells)
        {
            state.Statuses[spell.Person] |= Status.Infectious;
            state.Move(spell.Person, Series.Susceptible, Series.Infectious);
        }

        return spells;
    }

    public void EndSpells()
    {
        foreach (var (person, fatal) in endings.Take(state.Step))
        {
            state.Statuses[person] &= ~Status.Infectious;
            state.Move(person, Series.Infectious, fatal ? Series.Dead : Series.Recovered);
            Ill--;
            if (!fatal) continue;
            state.Statuses[person] |= Status.Dead;
            state.Count(person, Series.Deaths);
        }
    }
}
