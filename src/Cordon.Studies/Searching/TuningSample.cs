using Cordon.Models.People;
using Cordon.Models.Search;

namespace Cordon.Studies.Searching;

/// <summary>The agents that groups are tuned to: all of a region, or a share that has much the same epidemic.</summary>
/// <param name="Space">The search's, bound to these people.</param>
/// <param name="Runs">Of each policy.</param>
internal sealed record TuningSample(AgentRuns Agents, PolicySpace Space, Population Population, int Runs)
{
    // A small population gets more runs of each policy, up to this many agents in all.
    private const int WantedAgents = 200_000, MostRuns = 30;

    public static TuningSample Of(AgentRuns agents, PolicySpace space, Population people, int leastRuns) =>
        new(agents, space, people, Math.Clamp(WantedAgents / people.Count, leastRuns, MostRuns));
}
