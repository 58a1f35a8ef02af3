using Cordon.Models.Agents;
using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Models.Search.Noisy;
using Cordon.Studies.Loading;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Searching;

/// <summary>The agents' runs that other stages need too, so that they are made once.</summary>
internal sealed record SharedRuns(Simulation Nothing, Func<Policy, Simulation> Detail);

/// <summary>
/// The study's agents under the random numbers that each use has: each seed's own for searching, and others for what is reported.
/// </summary>
internal sealed class AgentRuns(Study study, StudyModels models, StudyFigures figures, BatchRunner runner, SearchMemory memory)
{
    private readonly RandomKey freshSeed = study.KeyFor(SeedUse.FreshRuns), simulatedSeed = study.KeyFor(SeedUse.Agents);
    private readonly Dictionary<RandomKey, WorkerPool<IEngine>> engines = [];

    /// <summary>agents.runs, or one for each draw.</summary>
    public int UsualRuns => Draws?.Unseen.Count ?? Usual.Runs;

    /// <summary>Null when only the search is run.</summary>
    public SharedRuns? Shared { get; init; }

    /// <summary>Those of what is reported, and of all else; null if every run has the study as it is written.</summary>
    public (DrawSet Unseen, DrawSet Seen)? Draws { get; init; }

    private AgentModel Usual => models.Agents;

    /// <summary>The model with random numbers, and draws, that no search has seen.</summary>
    public IEpidemicModel Fresh(int runs) => With(freshSeed, runs);

    /// <summary>With the random numbers of `simulate`, which no search sees, so that it gives the same figures for the same policy.</summary>
    public RunLog LogAsSimulated(string name, PolicySpace space, IReadOnlyList<Figure> measured) => Log(name, space, measured, simulatedSeed);

    /// <param name="seed">Null for fresh random numbers.</param>
    public RunLog Log(string name, PolicySpace space, IEnumerable<string> scores, RandomKey? seed = null) =>
        Log(name, space, figures.Named(With(seed ?? freshSeed, UsualRuns), scores), seed);

    /// <inheritdoc cref="Log(string, PolicySpace, IEnumerable{string}, RandomKey?)"/>
    public RunLog Log(string name, PolicySpace space, IReadOnlyList<Figure> measured, RandomKey? seed = null)
    {
        var key = seed ?? freshSeed;
        if (!engines.TryGetValue(key, out var pool)) engines[key] = pool = new WorkerPool<IEngine>(With(key, UsualRuns).CreateEngine);
        return new RunLog(space, pool, measured, runner, memory, name);
    }

    private IEpidemicModel With(RandomKey seed, int runs) => Draws is not var (unseen, seen)
        ? new AgentModel(Usual.Spec, Usual.Parameters with { Runs = runs }, seed)
        : (seed == freshSeed || seed == simulatedSeed ? unseen : seen).Model(ModelKind.Agents, seed);
}
