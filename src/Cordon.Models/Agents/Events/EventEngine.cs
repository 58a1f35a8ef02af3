using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents.Events;

/// <summary>Works only where something happens, and draws from the same distribution as <see cref="ReferenceEngine"/>.</summary>
internal sealed class EventEngine : IEngine
{
    private readonly RunState state;
    private readonly Illness illness;
    private readonly Isolation isolation;
    private readonly Transmission transmission;
    private readonly Testing? testing;
    private readonly Encounters[] encounters;

    public EventEngine(AgentModel model)
    {
        state = new RunState(model);
        var whereabouts = new Whereabouts(state);
        (illness, isolation) = (new Illness(state), new Isolation(state));
        transmission = new Transmission(state, illness);
        encounters = [new Encounters(state, whereabouts, Purpose.Attempt, model.Parameters.Transmission, transmission)];
        if (model.Testing is not { } rates) return;
        testing = new Testing(state, whereabouts, isolation, rates);
        encounters = [.. encounters, new Encounters(state, whereabouts, Purpose.Prompt, rates.PromptCeiling, testing)];
    }

    /// <summary>People of this generation and later ones infect nobody. It keeps short the runs that measure R0.</summary>
    public int BarrenGeneration { get; init; } = int.MaxValue;

    /// <summary>Of the last run.</summary>
    public ReadOnlySpan<int> InfectionsByGeneration => transmission.InfectionsByGeneration;

    public Outcome Run(Policy policy, int run, CancellationToken cancellation)
    {
        Reset(run);
        foreach (var person in state.Luck.Sample(state.Statuses.Length, state.Model.InitialInfected)) illness.Infect(person, 0, 0);
        for (var day = 0; day < state.Model.Horizon.Days; day++)
        {
            cancellation.ThrowIfCancellationRequested();
            state.BeginDay(day, policy);
            isolation.AtMidnight();
            if (illness.Ill == 0 && testing is null) state.TakeStock();
            else for (var slot = 0; slot < Clock.SlotsPerDay; slot++) Step(slot);
        }

        return state.Outcome;
    }

    // The order of a step stands here, and nowhere else.
    private void Step(int slot)
    {
        state.BeginSlot(slot);
        foreach (var spell in illness.BeginSpells())
        {
            if (spell.Generation >= BarrenGeneration) continue;
            foreach (var process in encounters) process.Begin(spell, state.Step);
        }

        if (slot == 0) state.TakeStock();
        testing?.TakeRoutineTests();
        foreach (var process in encounters) process.Happen();
        illness.EndSpells();
    }

    private void Reset(int run)
    {
        state.Reset(run);
        illness.Reset();
        isolation.Reset();
        transmission.Reset();
        testing?.Reset();
        foreach (var process in encounters) process.Reset();
    }
}
