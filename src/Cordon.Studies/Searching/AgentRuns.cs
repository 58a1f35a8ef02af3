using Cordon.Models.Agents;
using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Models.Search.Noisy;
using Cordon.Studies.Loading;

namespace Cordon.Studies.Searching;

/// <summary>The agents' runs that other stages need too, so that they are made once.</summary>
internal sealed record SharedRuns(Simulation Nothing, Func<Policy, Simulation> Detail);

/// <summary>
/// The study's agents under the random numbers that each use has: each seed's own for searching, and others for what is reported.
/// </summary>
internal sealed class AgentRuns(
    StudyModels models, StudyFigures figures, RandomKey freshSeed, BatchRunner runner, SearchMemory memory)
{
    private readonly Dictionary<RandomKey, WorkerPool<IEngine>> engines = [];

    /// <summary>agents.runs.</summary>
    public int UsualRuns => Usual.Runs;

    /// <summary>Null when only the search is run.</summary>
    public SharedRuns? Shared { get; init; }

    private AgentModel Usual => models.Agents;

    /// <summary>The model with random numbers that no search has seen.</summary>
    public AgentModel Fresh(int runs) => With(freshSeed, runs);

    /// <summary>With the random numbers of `simulate`, which no search sees, so that it gives the same figures for the same policy.</summary>
    /// <param name="detailed">The policy that the report will show on agents.</param>
    public RunLog LogAsSimulated(
        string name, PolicySpace space, IReadOnlyList<Figure> measured, (short[] Genes, Policy Policy) detailed)
    {
        var log = Log(name, space, measured, Usual.Seed);
        Add([], Shared?.Nothing);
        Add(detailed.Genes, Shared?.Detail(detailed.Policy));
        return log;

        void Add(short[] genes, Simulation? simulation)
        {
            foreach (var (run, outcome) in (simulation?.Outcomes ?? []).Index())
                log.Add(genes, run, [.. measured.Select(figure => figure.Measure(simulation!.Policy, outcome))]);
        }
    }

    /// <param name="seed">Null for fresh random numbers.</param>
    public RunLog Log(string name, PolicySpace space, IEnumerable<string> scores, RandomKey? seed = null) =>
        Log(name, space, figures.Named(Usual, scores), seed);

    /// <inheritdoc cref="Log(string, PolicySpace, IEnumerable{string}, RandomKey?)"/>
    public RunLog Log(string name, PolicySpace space, IReadOnlyList<Figure> measured, RandomKey? seed = null)
    {
        var key = seed ?? freshSeed;
        if (!engines.TryGetValue(key, out var pool)) engines[key] = pool = new WorkerPool<IEngine>(With(key, UsualRuns).CreateEngine);
        return new RunLog(space, pool, measured, runner, memory, name);
    }

    private AgentModel With(RandomKey seed, int runs) =>
        new(Usual.Spec, Usual.Parameters with { Runs = runs }, seed);
}
