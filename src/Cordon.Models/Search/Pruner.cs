namespace Cordon.Models.Search;

/// <summary>
/// Makes a policy of a front simple. It walks downhill on the distance from that policy's scores plus a price for each rule, so a rule
/// stays only if it earns its price. One thread uses it at a time.
/// </summary>
/// <param name="ranges">Of each objective on the front. Distances and prices are shares of them.</param>
internal sealed class Pruner(PolicySpace space, Goal goal, IGeneScorer scorer, double[] ranges)
{
    public const int MostRules = 8, MostRulesOfTiers = 12;

    private const double PriceOfRule = 0.003, PriceBeyondMost = 0.05, PriceOfExcess = 10;

    // Enough to free a group whose restriction changes nothing.
    private const double PriceOfGroup = 0.0003;

    // Falling behind by this much in one objective takes e times as much in another to make up for.
    private const double Tether = 0.02;

    private const int MostSteps = 200, StepsAtOnce = 8;

    private readonly Simplifications moves = new(space);
    private readonly int mostRules = space.Ladder is null || space.Phases == 1 ? MostRules : MostRulesOfTiers;

    /// <summary>A quicker scorer, on a few draws, that picks the steps which are worth scoring; null to score them all.</summary>
    public IGeneScorer? Rough { get; init; }

    /// <param name="stricter">The goal with other caps; null for its own.</param>
    public Candidate Prune(Candidate anchor, CancellationToken cancellation, Goal? stricter = null)
    {
        // Tiers gain most where few die, and there a share of the whole range would be too high a price for a rule.
        var scale = space.Ladder is null ? 1 : Math.Clamp(2 * anchor.Scores[1] / ranges[1], 0.1, 1);
        var best = Score([moves.Rounded(anchor.Genes)])[0];
        for (var step = 0; step < MostSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            var least = Loss(best);
            var better = Neighbours(best).Select(policy => (policy, Loss: Loss(policy)))
                .Where(pair => pair.Loss < least - 1e-9).OrderBy(pair => pair.Loss).Select(pair => pair.policy.Genes).Take(StepsAtOnce).ToArray();
            if (better.Length == 0) break;
            var next = Score(Rough is null ? Combined(best.Genes, better) : Combined(best.Genes, better).Concat(better)).MinBy(Loss)!;
            if (Loss(next) >= least) break;
            best = next;
        }

        return best;

        double Loss(Candidate policy)
        {
            var rules = moves.RulesOf(policy.Genes).ToArray();
            var price = PriceOfRule * (rules.Length + moves.TiersOf(policy.Genes)) + PriceBeyondMost * Math.Max(0, rules.Length - mostRules)
                + PriceOfGroup * rules.Sum(rule => rule.Length);
            var distance = ranges.Select((range, k) => Distance((policy.Scores[k] - anchor.Scores[k]) / (scale * range))).Sum();
            var excess = (stricter ?? goal).Excess(policy.Scores);
            return distance + price + (excess > 0 ? PriceOfExcess * (1 + excess) : 0);
        }
    }

    private static double Distance(double behind) => behind > 2 * Tether
        ? Distance(2 * Tether) + Math.Exp(2) * (behind - 2 * Tether)
        : Tether * (Math.Exp(behind / Tether) - 1);

    // The best step, the best two, and so on. Most steps do not bear on each other, so this saves many rounds.
    private IEnumerable<short[]> Combined(short[] genes, short[][] steps)
    {
        var sum = genes;
        foreach (var step in steps)
        {
            sum = [.. sum.Select((level, gene) => level == genes[gene] ? step[gene] : level)];
            space.Repair(sum);
            yield return sum;
        }
    }

    // Rough scores are taken as steps from the policy's own, which cancels most of their error.
    private IEnumerable<Candidate> Neighbours(Candidate policy)
    {
        if (Rough is null) return Score(moves.NeighboursOf(policy.Genes));
        var rough = Rough.ScoreAll(moves.NeighboursOf(policy.Genes).Prepend(policy.Genes), goal);
        return rough.Select(other => other with { Scores = [.. policy.Scores.Select((own, k) => own + other.Scores[k] - rough[0].Scores[k])] });
    }

    private Candidate[] Score(IEnumerable<short[]> policies) => scorer.ScoreAll(policies, goal);
}
