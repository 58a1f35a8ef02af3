using Cordon.Models.People;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents.Events;

/// <summary>The start of a person's infectious time.</summary>
/// <param name="Gained">The statuses that come with it.</param>
internal readonly record struct Onset(Spell Spell, float Infectiousness, int SymptomsFrom, Status Gained);

/// <summary>From infection to recovery or death. A course is known whole at infection, and is counted and filed then.</summary>
internal sealed class Illness(RunState state)
{
    private readonly AgentModel model = state.Model;
    private readonly bool reinfects = state.Model.Disease.Reinfects;
    private readonly Calendar<Onset> onsets = new(state.Model.Horizon.Steps);

    // Each status is flipped on once and off once, so the order within a step does not matter.
    private readonly Calendar<(int Person, Status Flipped)> changes = new(state.Model.Horizon.Steps);

    /// <summary>From this step on, nobody who is infected so far infects others.</summary>
    public int SpreadsUntil { get; private set; }

    public void Reset()
    {
        onsets.Clear();
        changes.Clear();
        SpreadsUntil = 0;
        for (var group = 0; group < model.Groups.Count; group++) state.Outcome[Series.Susceptible, 0, group] = model.Groups.SizeOf(group);
        foreach (var person in model.Start.Infected(state.Streams))
            Begin(person, 0, 0, state.Shared.InfectAtStart(person));
        foreach (var (person, course) in state.Shared.InfectInThePast()) Begin(person, 0, 0, course);
        foreach (var person in model.Start.Immune(state.Streams))
        {
            if (state.Has(person, Status.Infected)) continue;
            state.Statuses[person] = Status.Infected;
            Move(model.Groups.Of(person), 0, Series.Susceptible, Series.Recovered);
        }
    }

    /// <summary>Infects someone who can be infected, in the current step.</summary>
    public void Infect(int person, in Source source, byte generation, bool mayBeLatent = true) =>
        Begin(person, state.Step + 1, generation, state.Shared.Infect(person, state.Step, source, mayBeLatent));

    /// <summary>Brings every status up to the current step, and returns those whose infectious time begins with it.</summary>
    public ReadOnlySpan<Onset> BeginStep()
    {
        foreach (var (person, flipped) in changes.Take(state.Step)) state.Statuses[person] ^= flipped;
        var begun = onsets.Take(state.Step);
        foreach (ref readonly var onset in begun) state.Statuses[onset.Spell.Person] |= onset.Gained;
        return begun;
    }

    public void EndDay()
    {
        for (var series = Series.Susceptible; series <= Series.Dead; series++)
        {
            if (state.Outcome.Has(series)) state.CarryOver(series);
        }
    }

    private void Begin(int person, int infectedFrom, byte generation, in Course course)
    {
        state.Statuses[person] |= Status.Infected;
        if (state.Spreads(person, generation)) SpreadsUntil = Math.Max(SpreadsUntil, course.Until);
        FileChanges(new Spell(person, course.Until, generation, course.Strain, course.Earlier), course);
        CountStocks(model.Groups.Of(person), infectedFrom, course);
    }

    private void FileInfectiousTime(Spell spell, in Course course)
    {
        var symptoms = course.SymptomsFrom == Course.Never ? 0 : Status.Symptomatic | (course.StaysHome ? Status.IllAtHome : 0);
        var comeAtOnce = course.SymptomsFrom == course.Onset;
        onsets.Add(course.Onset, new Onset(spell, course.Infectiousness, course.SymptomsFrom, Status.Infectious | (comeAtOnce ? symptoms : 0)));
        if (!comeAtOnce) changes.Add(course.SymptomsFrom, (spell.Person, symptoms));
        changes.Add(course.Until, (spell.Person, Status.Infectious | symptoms));
    }

    private void FileChanges(Spell spell, in Course course)
    {
        if (course.Until > 0) FileInfectiousTime(spell, course);
        if (course.IsFatal) changes.Add(course.Death, (spell.Person, Status.Dead));
        else if (reinfects) changes.Add(course.Recovery, (spell.Person, Status.Infected));
        if (course.Admission is not { } admission) return;
        changes.Add(admission.ConfinedFrom, (spell.Person, Status.InHospital));
        changes.Add(admission.ConfinedUntil, (spell.Person, Status.InHospital));
    }

    // Between the end of the infectious time and a later death, a person counts among the recovered.
    private void CountStocks(int group, int infected, in Course course)
    {
        var isLatent = course.Onset > infected;
        var before = course.Earlier == 0 ? Series.Susceptible : Series.Recovered;
        if (isLatent) Move(group, infected, before, Series.Latent);
        Move(group, course.Onset, isLatent ? Series.Latent : before, Series.Infectious);
        Move(group, course.Until, Series.Infectious, Series.Recovered);
        if (course.IsFatal) Move(group, course.Death, Series.Recovered, Series.Dead);
    }

    // Stocks are taken at midnight, so a change shows on the first day that begins at or after its step.
    private void Move(int group, int step, Series from, Series to)
    {
        var day = (step + Clock.SlotsPerDay - 1) / Clock.SlotsPerDay;
        state.Outcome.Add(from, day, group, -1);
        state.Outcome.Add(to, day, group, +1);
    }
}
