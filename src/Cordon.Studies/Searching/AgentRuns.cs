using Cordon.Models.Agents;
using Cordon.Models.Numerics;
using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Models.Search.Noisy;

namespace Cordon.Studies.Searching;

/// <summary>The study's agents under other luck than `simulate` has: each seed's own for searching, and one more for what is reported.</summary>
internal sealed class AgentRuns(Scenario scenario, SearchMemory memory)
{
    private readonly Dictionary<RandomKey, WorkerPool<IEngine>> engines = [];

    /// <summary>agents.runs.</summary>
    public int UsualRuns => Usual.Runs;

    private AgentModel Usual => (AgentModel)scenario.Model(ModelKind.Agents);

    private RandomKey FreshLuck => scenario.KeyFor(SeedUse.FreshRuns);

    /// <summary>The model with luck that no search has seen.</summary>
    public AgentModel Fresh(int runs) => With(FreshLuck, runs);

    /// <param name="luck">Null for fresh luck.</param>
    public RunLog Log(string name, PolicySpace space, IEnumerable<string> figures, RandomKey? luck = null)
    {
        var key = luck ?? FreshLuck;
        if (!engines.TryGetValue(key, out var pool)) engines[key] = pool = new WorkerPool<IEngine>(With(key, UsualRuns).CreateEngine);
        return new RunLog(space, pool, scenario.Figures(Usual, figures), scenario.Runner, memory, name);
    }

    private AgentModel With(RandomKey luck, int runs) =>
        new(Usual.Population, Usual.Groups, Usual.Horizon, Usual.Disease, Usual.Parameters with { Runs = runs }, luck);
}
