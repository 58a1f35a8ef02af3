using Cordon.Models.People;

namespace Cordon.Models.Agents.Events;

/// <summary>Infection that comes from nobody in the population: imports, and the logit link's intercept.</summary>
internal sealed class OutsideInfection(RunState state, Whereabouts whereabouts, Illness illness)
{
    private readonly Exposures exposures = state.Model.Exposures;
    private readonly Chances imports = new(state, Purpose.Import), intercept = new(state, Purpose.Intercept);

    public static bool IsPartOf(AgentModel model) => model.Disease.Imports.PerDay > 0 || model.Exposures.IsLogit;

    public void Reset()
    {
        imports.Reset();
        intercept.Reset();
        var (window, steps) = (state.Model.Disease.Imports, state.Model.Horizon.Steps);
        var (from, until) = (window.FirstDay * Clock.SlotsPerDay, Math.Min(steps, (window.LastDay + 1) * Clock.SlotsPerDay));
        var rate = window.Hazard(window.FirstDay, state.Model.Population.RealCount) / Clock.SlotsPerDay;
        for (var person = 0; person < state.Statuses.Length; person++)
        {
            if (rate > 0) imports.Begin(new Spell(person, until, 0), from, rate);
            if (exposures.IsLogit) intercept.Begin(new Spell(person, steps, 0), 0, Ceiling(person));
        }
    }

    public void Happen()
    {
        foreach (var chance in imports.Take()) Infect(chance.Person);
        foreach (ref var chance in intercept.Take())
        {
            var exposure = exposures.Of(chance.Person, whereabouts.StayOf(chance.Person), state.Phase);
            if (chance.Draws.Uniform() * Ceiling(chance.Person) < exposures.Hazard(exposure.Base)) Infect(chance.Person);
        }
    }

    private double Ceiling(int person) => exposures.Hazard(exposures.HighestBase(person));

    private void Infect(int person)
    {
        if (!state.Has(person, Status.Infected)) illness.Infect(person, Infection.Outside, Stay.Nowhere, 0);
    }
}
