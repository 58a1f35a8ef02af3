using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents.Events;

/// <summary>Works only where something happens, and draws from the same distribution as <see cref="ReferenceEngine"/>.</summary>
internal sealed class EventEngine : IEngine
{
    private const int NoGeneration = int.MaxValue;

    private readonly RunState state;
    private readonly Illness illness;
    private readonly Isolation isolation;
    private readonly Transmission transmission;
    private readonly OutsideInfection? outside;
    private readonly Laboratory? laboratory;
    private readonly Testing? testing;
    private readonly int barrenGeneration;

    /// <param name="barrenGeneration">
    /// People of this generation infect nobody, and nobody is infected from outside. It serves the short runs that measure R0.
    /// </param>
    public EventEngine(AgentModel model, Journal? journal, int barrenGeneration = NoGeneration)
    {
        (state, this.barrenGeneration) = (new RunState(model, journal), barrenGeneration);
        var whereabouts = new Whereabouts(state);
        var crowds = new Crowds(state, whereabouts);
        (illness, isolation) = (new Illness(state), new Isolation(state));
        transmission = new Transmission(state, whereabouts, crowds, illness);
        if (OutsideInfection.IsPartOf(model) && barrenGeneration == NoGeneration) outside = new OutsideInfection(state, whereabouts, illness);
        if (model.Testing is not { } rates) return;
        laboratory = new Laboratory(state, illness, isolation, rates.Parameters);
        testing = new Testing(state, whereabouts, crowds, laboratory, rates);
    }

    public Journal? Journal => state.Journal;

    public Outcome Run(Policy policy, int run, CancellationToken cancellation)
    {
        Reset(policy, run);
        for (var day = 0; day < state.Model.Horizon.Days && (illness.Ill > 0 || testing is not null || outside is not null); day++)
        {
            cancellation.ThrowIfCancellationRequested();
            state.BeginDay(day);
            isolation.AtMidnight();
            for (var slot = 0; slot < Clock.SlotsPerDay; slot++) Step(slot);
        }

        illness.Finish();
        state.Accumulate(Series.Isolated);
        return state.Model.Finish(state.Outcome);
    }

    // The order of a step stands here, and nowhere else.
    private void Step(int slot)
    {
        state.BeginSlot(slot);
        foreach (ref readonly var spell in illness.BeginSpells())
        {
            if (spell.Generation >= barrenGeneration) continue;
            transmission.Attempts.Begin(spell);
            testing?.Begin(spell);
        }

        laboratory?.BeginStep();
        testing?.Happen();
        transmission.Attempts.Happen();
        outside?.Happen();
        illness.EndSpells();
    }

    private void Reset(Policy policy, int run)
    {
        state.Reset(policy, run);
        illness.Reset();
        isolation.Reset();
        transmission.Reset();
        outside?.Reset();
        laboratory?.Reset();
        testing?.Reset();
    }
}
