using Cordon.Models.Numerics;
using Cordon.Models.Runs;

namespace Cordon.Models.Search;

/// <summary>
/// A search over many draws. Most of its policies are scored on a few draws only, which finds the kind that is good. The front that comes
/// of that is scored on all draws and searched on from there, so every score that is kept is exact.
/// </summary>
internal sealed class RoughFirstSearch(
    PolicySpace space, Goal goal, Func<IGeneScorer> rough, Func<IGeneScorer> exact, RandomKey seed, BatchRunner runner, SearchMemory memory)
{
    private const double RoughShare = 0.9;
    private const int MostCarried = 320;

    /// <summary>Policies to begin with, scored roughly.</summary>
    public IReadOnlyList<Candidate> Known { get; init; } = [];

    /// <param name="name">Under which the memory keeps it.</param>
    public SearchResult Run(string name, Limits limits, Action<double> progress)
    {
        var first = new FrontSearch(space, goal, rough, seed.For(0), runner)
        {
            Known = Known,
            Memory = memory,
            Name = $"{name}, rough",
            ShareOfBudget = RoughShare,
        }.Run(limits with { Evaluations = (long)(RoughShare * limits.Evaluations) }, share => progress(share / 2));
        var found = first.Front.Count > 0 ? first.Front : [first.Nearest!];
        var carried = FrontShape.Spread(found, goal.Objectives, MostCarried).Select(row => found[row].Genes);

        // After a longer first part, the second begins anew.
        var second = new FrontSearch(space, goal, exact, seed.For(1), runner)
        {
            Known = GeneScorers.ScoreSideBySide(exact, carried, goal, runner),
            Memory = memory,
            Name = $"{name}, after {first.Evaluations}",
        }.Run(limits with { Evaluations = limits.Evaluations - (long)(RoughShare * limits.Evaluations) }, share => progress((1 + share) / 2));
        return second with
        {
            Evaluations = first.Evaluations + second.Evaluations,
            Resumed = first.Resumed + second.Resumed,
            Stop = first.Stop == Stop.TimeLimit ? first.Stop : second.Stop,
            Curve = [.. second.Curve.Select(mark => (first.Evaluations + mark.Evaluations, mark.Hypervolume))],
        };
    }
}
