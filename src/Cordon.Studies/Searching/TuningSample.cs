using Cordon.Models.People;
using Cordon.Models.Search;
using Cordon.Studies.Loading;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Searching;

/// <summary>The agents that groups are tuned to. A share of a large region has much the same epidemic, and runs faster for each person.</summary>
/// <param name="Space">The search's, bound to these people.</param>
/// <param name="Runs">Of each policy.</param>
internal sealed record TuningSample(AgentRuns Agents, PolicySpace Space, Population Population, int Runs)
{
    // A small population gets more runs of each policy, up to this many agents in all.
    private const int WantedAgents = 200_000, MostRuns = 30;

    // A sample makes the tuning less exact, which is worth it only in a large region.
    private const int LeastRunsOfSample = 2, UsualSample = 500_000, LeastSampled = 2_000_000;

    // These name people or places that a sample may lack.
    private static readonly string[] IdleKeys = ["analysis", "sweeps", "calibration"];

    public static TuningSample Whole(AgentRuns agents, PolicySpace space, Population people) => new(agents, space, people, RunsFor(people, 1));

    /// <summary>A share of the people, if that saves time; or else all.</summary>
    public static TuningSample Part(LoadedStudy loaded, TuningSample whole, SearchMemory memory)
    {
        var (study, people, space) = (loaded.Study, whole.Population, whole.Space);
        var search = study.RequireSearch();
        var share = search.TuningShare ?? (study.Recipe is not null && people.Count >= LeastSampled ? (double)UsualSample / people.Count : 1);
        if (share == 1) return whole;

        var sample = loaded.Log.Track($"Making {100 * share:0.#} % of the people for the tuning", _ =>
            new LoadedStudy(study.OnShare(share, Strip), loaded.Runner, QuietLog.Silent));
        var ownSpace = search.Bind(sample.Context);
        var hasSameLevers = ownSpace.Levers.Select(lever => lever.Values.Length).SequenceEqual(space.Levers.Select(lever => lever.Values.Length));
        if (!hasSameLevers || !sample.Spec.Groups.Names.SequenceEqual(loaded.Spec.Groups.Names))
        {
            loaded.Log.Note("Some groups are too small to be sampled, so the tuning runs on all people.");
            return whole;
        }

        var ownAgents = new AgentRuns(sample.Models, sample.Figures, study.KeyFor(SeedUse.FreshRuns), loaded.Runner, memory);
        return new TuningSample(ownAgents, ownSpace, sample.Spec.Population, RunsFor(sample.Spec.Population, LeastRunsOfSample));
    }

    private static int RunsFor(Population population, int least) => Math.Clamp(WantedAgents / population.Count, least, MostRuns);

    private static void Strip(Setting tree)
    {
        foreach (var key in IdleKeys) tree.Entries().Remove(key);
    }
}
