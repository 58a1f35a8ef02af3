using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents.Events;

/// <summary>Works only where something happens, and draws from the same distribution as <see cref="ReferenceEngine"/>.</summary>
internal sealed class EventEngine : DayLoop, IResidents
{
    private readonly RunState state;
    private readonly Illness illness;
    private readonly Confinements confinements;
    private readonly Transmission transmission;
    private readonly OutsideInfection? outside;
    private readonly TestCentre? centre;
    private readonly Testing? testing;

    /// <param name="pruning">With it, nobody is infected from outside either.</param>
    public EventEngine(AgentModel model, Journal? journal, Pruning? pruning = null)
        : base(model.Spec)
    {
        state = new RunState(new AgentRun(model, this, journal), pruning);
        var whereabouts = new Whereabouts(state);
        var crowds = new Crowds(state, whereabouts);
        illness = new Illness(state);
        confinements = new Confinements(state);
        transmission = new Transmission(state, whereabouts, crowds, illness);
        if (OutsideInfection.IsPartOf(model) && pruning is null) outside = new OutsideInfection(state, whereabouts, illness);
        if (model.Testing is not { } rates) return;
        centre = new TestCentre(state, illness, state.Shared.Laboratory!, rates.Parameters.FirstWeek);
        testing = new Testing(state, whereabouts, crowds, centre, rates);
    }

    public Journal? Journal => state.Shared.Journal;

    /// <summary>Of the latest run: attempts to infect, and chances to test. The benchmarks measure by them.</summary>
    public long Events => state.Events;

    protected override double SampleRate => state.Model.Population.SampleRate;

    public bool IsDead(int person) => state.Has(person, Status.Dead);

    public bool CanBeInfected(int person) => !state.Has(person, Status.Infected);

    public void Confine(int person, Confinement reason, int firstDay, int days) => confinements.Order(person, reason, firstDay, days);

    protected override Outcome Begin(Policy policy, int run)
    {
        state.Reset(policy, run);
        illness.Reset();
        confinements.Reset();
        transmission.Reset();
        outside?.Reset();
        centre?.Reset();
        testing?.Reset();
        return state.Outcome;
    }

    protected override void Advance(in DayRules today)
    {
        state.BeginDay(today);
        state.Shared.BeginDay(today);
        confinements.AtMidnight();
        var isOver = today.Day * Clock.SlotsPerDay >= illness.SpreadsUntil && !state.Shared.HasMeasures && outside is null;
        for (var slot = 0; slot < Clock.SlotsPerDay && !isOver; slot++) Step(slot);
        illness.EndDay();
        confinements.EndDay();
        state.Shared.EndDay();
    }

    // The order of a step stands here, and nowhere else.
    private void Step(int slot)
    {
        state.BeginSlot(slot);
        var onsets = illness.BeginStep();
        testing?.Expect(onsets);
        foreach (ref readonly var onset in onsets)
        {
            if (!state.Spreads(onset.Spell.Person, onset.Spell.Generation)) continue;
            transmission.Attempts.Begin(onset.Spell, onset.Infectiousness);
            testing?.Begin(onset);
        }

        centre?.BeginStep();
        testing?.Happen();
        transmission.Attempts.Happen();
        outside?.Happen();
    }
}
