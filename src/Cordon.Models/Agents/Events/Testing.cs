using Cordon.Models.Numerics;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents.Events;

/// <summary>Routine tests, drawn by skipping ahead, and the further tests that exposure prompts, drawn at a ceiling and thinned.</summary>
internal sealed class Testing(RunState state, Whereabouts whereabouts, Isolation isolation, TestingRates rates) : IEncounterEffect
{
    private readonly Calendar<int> routine = new(state.Model.Horizon.Steps);
    private readonly List<int> testedInStep = [];

    public void Reset()
    {
        routine.Clear();
        testedInStep.Clear();
        for (var person = 0; person < state.Statuses.Length; person++) FileRoutineTest(person, 0);
    }

    public void TakeRoutineTests()
    {
        foreach (var person in testedInStep) state.Statuses[person] &= ~Status.Tested;
        testedInStep.Clear();
        foreach (var person in routine.Take(state.Step))
        {
            if (state.Has(person, Status.Dead)) continue;
            Test(person);
            FileRoutineTest(person, state.Step + 1);
        }
    }

    // Prompts reach a person at the ceiling times y, and should become tests at Excess(y).
    // Excess(y) / y rises with y, so many prompts are settled without counting the place.
    public void Meet(in Spell source, int other, int place, ref RandomStream draws)
    {
        var bar = draws.Uniform() * rates.PromptCeiling;
        if (bar >= rates.Excess(other, 1)) return;
        var share = whereabouts.InfectiousShare(place, other);
        if (share == 1 || bar * share < rates.Excess(other, share)) Test(other);
    }

    private void FileRoutineTest(int person, int from)
    {
        var wait = -Math.Log(state.Luck.For(Purpose.RoutineTest, person, from).Uniform) / rates.Routine(person);
        if (wait < state.Model.Horizon.Steps) routine.Add(from + (int)wait, person);
    }

    private void Test(int person)
    {
        if (state.Has(person, Status.Tested)) return;
        state.Statuses[person] |= Status.Tested;
        testedInStep.Add(person);
        state.Count(person, Series.Tests);

        var (testing, infectious) = (rates.Parameters, state.Has(person, Status.Infectious));
        var draws = state.Luck.For(Purpose.Result, person, state.Step).Stream();
        if (!draws.Chance(infectious ? testing.Sensitivity : testing.FalsePositive)) return;
        state.Count(person, Series.Positives);
        if (infectious && draws.Chance(testing.Compliance)) isolation.Order(person, state.Day + 1, testing.IsolationDays);
    }
}
