using System.Collections;
using System.Runtime.InteropServices;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents;

/// <summary>Someone who comes for a test.</summary>
/// <param name="ForcedResult">In a forced first week, whether it is positive. Such a test needs no capacity.</param>
internal readonly record struct TestRequest(int Person, int Step, bool IsInfectious, bool HasSymptoms, bool? ForcedResult = null);

/// <summary>
/// What comes of a day's requests: who gets a test, its result, and isolation. Nothing follows from a test before midnight, so they are
/// all settled then, when it is known how many with symptoms have come.
/// </summary>
internal sealed class Laboratory(AgentRun run, TestingParameters testing, ContactTracing? tracing) : AgentMeasure
{
    private readonly List<TestRequest> requests = [];

    // By person: whether they have had a positive test, and a true one. A reinfection makes them a new case.
    private readonly BitArray wasPositive = new(run.Model.Population.Count), wasDetected = new(run.Model.Population.Count);

    public void Add(in TestRequest request) => requests.Add(request);

    public override void Reset()
    {
        requests.Clear();
        wasPositive.SetAll(false);
        wasDetected.SetAll(false);
    }

    public override void OnInfection(int person, int infector, int activity, in Course course)
    {
        if (course.Earlier > 0) wasPositive[person] = wasDetected[person] = false;
    }

    public override void EndDay()
    {
        var capacity = run.ServedToday(run.Today.Phase?.TestsPerDay ?? testing.PerDay);
        if (requests.Count > capacity) TurnAway(capacity);
        var served = CollectionsMarshal.AsSpan(requests);
        for (var i = 0; i < served.Length; i++)
        {
            run.Model.Groups.Expect(served[Math.Min(i + Cache.Ahead, served.Length - 1)].Person);
            Test(served[i]);
        }

        requests.Clear();
    }

    private void TurnAway(int capacity)
    {
        var turns = requests.ConvertAll(TurnOf);
        turns.Sort();
        var firstRefused = Math.Max(0, turns[capacity]);
        requests.RemoveAll(request => TurnOf(request) >= firstRefused);
    }

    // Those with symptoms go first, and among equals the order is random.
    private double TurnOf(TestRequest request) => request.ForcedResult is not null
        ? -1
        : (request.HasSymptoms ? 0 : 1) + run.Streams.For(Purpose.TestTurn, request.Person, request.Step).Uniform;

    private void Test(in TestRequest request)
    {
        var (person, step, isInfectious, _, forcedResult) = request;
        var draws = run.Streams.For(Purpose.Result, person, step).Stream();
        var isPositive = forcedResult ?? draws.Chance(isInfectious ? testing.Sensitivity : testing.FalsePositive);
        var known = step + testing.ResultSteps;
        var resultDay = known / Clock.SlotsPerDay;
        var isolationDays = 0;

        run.Count(person, Series.Tests);
        if (isPositive && (isInfectious || testing.FalsePositivesIsolate))
        {
            if (!isInfectious || !wasDetected[person]) tracing?.AddCase(person, resultDay);
            if (draws.Chance(testing.Compliance)) isolationDays = PhaseOn(resultDay)?.IsolationDays ?? testing.IsolationDays;
            if (isolationDays > 0) run.Residents.Confine(person, Confinement.Isolation, resultDay + 1, isolationDays);
        }

        if (isPositive) CountPositive(person, isInfectious);
        run.Journal?.Tests.Add(new TakenTest(person, step, isInfectious, isPositive, known, isolationDays));
    }

    // Nobody knows the tier of a day to come.
    private Phase? PhaseOn(int day) => run.Policy.Ladder is null ? run.Policy.PhaseOn(day) : run.Today.Phase;

    private void CountPositive(int person, bool isInfectious)
    {
        run.Count(person, Series.Positives);
        if (!wasPositive[person]) run.Count(person, Series.FirstPositives);
        if (isInfectious && !wasDetected[person]) run.Count(person, Series.Detected);
        wasPositive[person] = true;
        wasDetected[person] |= isInfectious;
    }
}
