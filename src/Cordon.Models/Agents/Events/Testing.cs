using Cordon.Models.Numerics;

namespace Cordon.Models.Agents.Events;

/// <summary>
/// Who chooses to test. Routine tests, with nobody infectious near, are three processes stacked on each other: the usual rate,
/// what a phase's shift adds, and what symptoms add. Infectious company prompts further tests. All are thinned to the true rate.
/// </summary>
internal sealed class Testing : IEncounterEffect
{
    private readonly RunState state;
    private readonly Whereabouts whereabouts;
    private readonly Crowds crowds;
    private readonly TestCentre centre;
    private readonly TestingRates rates;
    private readonly Exposures exposures;
    private readonly IChances usual, shifted;
    private readonly Chances symptomatic;
    private readonly bool isPooled;
    private readonly double symptoms;
    private readonly int firstStep;
    private double shift, promptGain, pooledSymptomRate;

    public Testing(RunState state, Whereabouts whereabouts, Crowds crowds, TestCentre centre, TestingRates rates)
    {
        (this.state, this.whereabouts, this.crowds, this.centre, this.rates) = (state, whereabouts, crowds, centre, rates);
        (exposures, symptoms) = (state.Model.Exposures, rates.Parameters.Symptoms);
        firstStep = rates.Parameters.FirstWeek is null ? 0 : ForcedWeek.Steps;
        isPooled = rates.Parameters is { PoolsEqualRates: true, Coefficients: [] } && !exposures.IsLogit;
        usual = Routine(Purpose.RoutineTest);
        shifted = Routine(Purpose.RaisedTest);
        symptomatic = new Chances(state, Purpose.SymptomTest);
        Prompts = new Encounters(state, whereabouts, crowds, Steady(Purpose.Prompt), Steady(Purpose.RaisedPrompt), this);

        IChances Routine(Purpose purpose) => isPooled ? new PooledChances(state, purpose) : new Chances(state, purpose);
        Chances Steady(Purpose purpose) => new(state, purpose, meetsOthers: true);
    }

    public Encounters Prompts { get; }

    public void Reset()
    {
        shift = state.HighestShift;
        pooledSymptomRate = SymptomRate(0);
        promptGain = rates.PromptGain(state.HighestFactor, shift);
        Prompts.Reset(rates.PromptCeiling(1, 0), rates.PromptCeiling(state.HighestFactor, shift));
        foreach (var process in (IChances[])[usual, shifted, symptomatic]) process.Reset();
        var always = new Spell(0, state.Model.Horizon.Steps, 0);
        if (usual is Chances ofEach) ofEach.BeginForAll(firstStep, rates.Usual);
        else usual.Begin(always, firstStep, rates.Usual[0]);
        for (var person = 0; person < (isPooled ? 1 : state.Statuses.Length) && shift > 0; person++)
            shifted.Begin(always with { Person = person }, firstStep, rates.RoutineCeiling(person, shift) - rates.Usual[person]);
    }

    /// <summary>Says that these will begin soon.</summary>
    public void Expect(ReadOnlySpan<Onset> onsets)
    {
        if (isPooled) return;
        foreach (ref readonly var onset in onsets) rates.Expect(onset.Spell.Person);
    }

    public void Begin(in Onset onset)
    {
        var spell = onset.Spell;

        // People cannot tell how infectious their company is.
        Prompts.Begin(spell, 1);
        if (symptoms <= 0) return;
        symptomatic.Begin(spell, Math.Max(firstStep, onset.SymptomsFrom), isPooled ? pooledSymptomRate : SymptomRate(spell.Person));
    }

    public void Happen()
    {
        var noneBelowUsual = !exposures.IsLogit && symptoms >= 0 && state.Phase is not { TestingShift: < 0 };
        foreach (ref var chance in usual.Take())
        {
            if (noneBelowUsual) centre.Test(chance.Person);
            else Thin(ref chance, 0, rates.RoutineCeiling(chance.Person, 0));
        }

        foreach (ref var chance in shifted.Take())
            Thin(ref chance, rates.RoutineCeiling(chance.Person, 0), rates.RoutineCeiling(chance.Person, shift));
        foreach (ref var chance in symptomatic.Take())
            Thin(ref chance, rates.RoutineCeiling(chance.Person, shift), rates.RoutineCeiling(chance.Person, shift + symptoms));
        Prompts.Happen();
    }

    public int Sift(Span<Encounter> encounters)
    {
        if (state.Step < firstStep) return 0;
        var kept = 0;
        for (var i = 0; i < encounters.Length; i++)
        {
            if (i + Cache.Ahead < encounters.Length) rates.ExpectRough(encounters[i + Cache.Ahead].Other);
            var encounter = encounters[kept] = encounters[i];
            kept += Functions.Indicator(encounter.Height < promptGain * rates.RoughCeiling(encounter.Other));
        }

        foreach (ref var encounter in encounters[..kept])
        {
            rates.Expect(encounter.Other);
            state.Expect(encounter.Other);
        }

        return kept;
    }

    public void Meet(in Encounter encounter)
    {
        var person = encounter.Other;
        var stay = exposures.IsSameForAll ? new Stay(crowds.PlaceOf(encounter), 0) : whereabouts.StayOf(person);
        var exposure = exposures.Of(person, stay, state.Phase);
        if (Prompts.Counts(encounter, LogOdds(person, exposure.Base), rates.Parameters.Exposure * exposure.Slope)) centre.Test(person);
    }

    private double SymptomRate(int person) => rates.RoutineCeiling(person, shift + symptoms) - rates.RoutineCeiling(person, shift);

    private void Thin(ref Chance chance, double floor, double ceiling)
    {
        var person = chance.Person;
        var exposure = exposures.IsLogit ? exposures.Of(person, whereabouts.StayOf(person), state.Phase).Base : 0;
        if (Functions.Lerp(floor, ceiling, chance.Draws.Uniform()) < Functions.Softplus(LogOdds(person, exposure))) centre.Test(person);
    }

    private double LogOdds(int person, double exposure) => rates.LogOdds(person, exposure, state.Has(person, Status.Symptomatic), state.Phase);
}
