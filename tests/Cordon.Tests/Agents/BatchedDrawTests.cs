using Cordon.Models.Agents;
using Cordon.Models.Agents.Events;
using Cordon.Models.Diseases;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Tests.Support;
using CsCheck;

namespace Cordon.Tests.Agents;

/// <summary>What the event engine does for many at once, against doing it for one after another.</summary>
public sealed class BatchedDrawTests
{
    [Fact]
    public void Exponentials_in_vectors_are_those_of_a_stream() => Expect.ForAll(Gen.Select(Gen.Int, Gen.Int[0, 70]), 50, sample =>
    {
        var (seed, count) = sample;
        var (together, alone) = (RandomKey.FromSeed(seed).Stream(), RandomKey.FromSeed(seed).Stream());
        var draws = new double[count + 8];
        for (var i = 0; i < count; i++) draws[i] = together.Uniform();
        Functions.ToExponential(draws, count);
        for (var i = 0; i < count; i++) Assert.InRange(draws[i] / alone.Exponential(), 1 - 1e-15, 1 + 1e-15);
    });

    [Fact]
    public void The_radix_sort_is_a_stable_sort() => Expect.ForAll(Gen.OneOf(Gen.Int[0, 9], Gen.Int[0, int.MaxValue]).Array[0, 200], 100, keys =>
    {
        var items = keys.Select((key, position) => new Keyed(key, position)).ToArray();
        var sorted = RadixSort.Sorted<Keyed>([.. items], new Keyed[items.Length], keys.DefaultIfEmpty().Max());
        Assert.Equal(items.OrderBy(item => item.Key), sorted.ToArray());
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Picks_in_rounds_find_whom_each_pick_finds_alone(bool countsPlanned)
    {
        var state = StateOf(countsPlanned ? Crowd.Planned : Crowd.Present);
        var (population, whereabouts) = (state.Model.Population, new Whereabouts(state));
        var crowds = new Crowds(state, whereabouts);
        var (picks, found) = (new VisitorPicks(state, whereabouts, crowds), 0);
        for (var slot = 0; slot < Clock.SlotsPerDay; slot++)
        {
            state.BeginSlot(slot);
            var drafts = Enumerable.Range(0, population.Count).Where(person => whereabouts.StayOf(person).Place >= 0).Select(DraftOf).ToArray();
            var takenOn = drafts.Index().Where(draft => picks.TryAdd(draft.Item, draft.Index)).ToArray();
            picks.Settle(drafts);
            foreach (var (position, alone) in takenOn)
            {
                var draws = alone.Draws;
                Assert.Equal(crowds.PickOther(alone.Encounter.Place, alone.Encounter.Source, ref draws), drafts[position].Encounter.Other);
                found += Functions.Indicator(drafts[position].Encounter.Other != Crowds.Nobody);
            }
        }

        Assert.True(found > 300, $"Only {found} picks found somebody.");

        Draft DraftOf(int person) => new()
        {
            Encounter = new Encounter(person, 0, 0, Crowds.Nobody, whereabouts.StayOf(person).Place, 0),
            Draws = state.Streams.For(Purpose.Attempt, person, state.Slot).Stream(),
        };
    }

    [Fact]
    public void Processes_that_begin_together_have_the_events_of_those_that_begin_one_by_one()
    {
        var state = StateOf(Crowd.Present);
        var (together, oneByOne) = (new Chances(state, Purpose.RoutineTest), new Chances(state, Purpose.RoutineTest));
        double[] rates = [.. state.Statuses.Select((_, person) => person % 5 * Math.Pow(10, -(person % 4)))];
        together.Reset();
        oneByOne.Reset();
        together.BeginForAll(3, rates);
        foreach (var (person, rate) in rates.Index()) oneByOne.Begin(new Spell(person, state.Model.Horizon.Steps, 0), 3, rate);
        for (var slot = 0; slot < Clock.SlotsPerDay; slot++)
        {
            state.BeginSlot(slot);
            var expected = oneByOne.Take().ToArray();
            Assert.Equal(slot < 3, expected.Length == 0);
            Assert.Equal(expected, together.Take().ToArray());
        }
    }

    [Fact]
    public void The_protection_against_infection_alone_is_that_of_the_whole()
    {
        var population = Towns.Random(1, 8);
        var variant = new Variant("late", new Imports(0.1, 0, 9)) { Escape = 0.4 };
        var disease = new Disease { Immunity = new(new(0.8, 0.9, 0.3)) { HalfLife = 40 }, Variants = [variant] };
        var spec = new ModelSpec(population, Groups.Everyone(population), new Horizon(60), disease);
        var history = new ImmuneHistory(new AgentModel(spec, new AgentParameters(0.01), RandomKey.FromSeed(1)));
        history.Reset();
        history.Add(1, new Course(0, 300));
        history.Add(2, new Course(0, 500) { Strain = 1 });
        history.Add(3, new Course(0, 100) { Strain = 1 });
        history.Add(3, new Course(900, 1400) { Earlier = 1 });
        foreach (var (strain, person) in Enumerable.Range(0, 8).Select(pair => Math.DivRem(pair, 4)))
        {
            Assert.Equal(person > 0, history.AgainstInfection(strain, person, 45) > 0);
            Assert.Equal(history.Against(strain, person, 45).Infection, history.AgainstInfection(strain, person, 45));
        }
    }

    // A day with restrictions, on which some are in isolation.
    private static RunState StateOf(Crowd crowd)
    {
        var population = Towns.Random(1, 600);
        var spec = new ModelSpec(population, Groups.ByAge(population, [0, 45]), new Horizon(1), new Disease());
        var model = new AgentModel(spec, new AgentParameters(0.01) { Crowd = crowd }, RandomKey.FromSeed(1));
        var state = new RunState(new AgentRun(model, new EventEngine(model, null), null), null);
        state.Reset(Policy.None, 0);
        state.BeginDay(new DayRules(0, null, Attendance.Everywhere(population.Activities.Count, spec.Groups.Count, 0.6), 1));
        for (var person = 0; person < population.Count; person += 7) state.Statuses[person] = Status.Isolated;
        return state;
    }

    private readonly record struct Keyed(int Key, int Position) : IKeyed;
}
