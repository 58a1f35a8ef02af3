using Cordon.Models.Numerics;
using static Cordon.Models.Search.PolicySpace;

namespace Cordon.Models.Search;

/// <summary>The sizes of the published search. The paper gives no values, so the defaults are guesses.</summary>
/// <param name="Neighbourhoods">Z: the largest size of a move.</param>
/// <param name="Attempts">Q: the failures after which the size grows.</param>
internal sealed record VnsRules(int Neighbourhoods = 10, int Attempts = 20)
{
    /// <summary>The policies between two looks at the limits.</summary>
    public int Round { get; init; } = 256;
}

/// <summary>
/// The variable neighbourhood search of Cortes Balcells et al. 2024, section 3.4, one policy at a time.
/// Where the paper ends, after the largest neighbourhood, this starts again from the smallest.
/// </summary>
internal sealed class NeighbourhoodSearch(PolicySpace space, Goal goal, IGeneScorer scorer, RandomKey seed, VnsRules rules) : IExplorer
{
    private const int TimeOperators = 6, ExtremeOperators = 2, MostIdleDraws = 20;

    // How each time operator moves the first and the last day: start, end, postpone and anticipate.
    private static readonly (int First, int Last)[] TimeMoves = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1)];

    private readonly int ofPhase = 2 * space.Levers.Length + TimeOperators;

    public int Operators => space.Phases * ofPhase + ExtremeOperators;

    public int RoundSize(long done) => rules.Round - (int)(done % rules.Round);

    public void Explore(SearchState state, int count)
    {
        // The failures since the last improvement, then each operator's successes.
        var lessons = state.Lessons is [] ? state.Lessons = new long[1 + Operators] : state.Lessons;
        var (genes, scores) = (new short[space.Genes], new double[goal.Width]);
        for (var end = state.Done + count; state.Done < end; state.Done++)
        {
            var draws = seed.For(state.Done).Stream();
            var size = 1 + (int)(lessons[0] / rules.Attempts % rules.Neighbourhoods);
            int chosen, idle = 0;
            short[] parent;
            do
            {
                parent = (state.Archive.Count > 0 ? state.Archive[draws.Below(state.Archive.Count)] : state.Nearest!).Genes;
                parent.CopyTo(genes, 0);
                Apply(chosen = Choose(lessons.AsSpan(1), ref draws), size, genes);
            }
            while (genes.SequenceEqual(parent) && ++idle < MostIdleDraws);

            scorer.Score(genes, scores);
            var improved = state.Wants(state.Done, scores) && state.Offer(new Candidate([.. genes], [.. scores]) { Number = state.Done });
            lessons[0] = improved ? 0 : lessons[0] + 1;
            if (improved) lessons[1 + chosen]++;
        }
    }

    /// <summary>Applies an operator of this size: for each phase, two for each lever and six on time; then the two extremes.</summary>
    public void Apply(int number, int size, Span<short> genes)
    {
        var (phase, kind) = Math.DivRem(number, ofPhase);
        if (phase == space.Phases)
        {
            for (var gene = 0; gene < genes.Length; gene++)
            {
                if (gene % space.PhaseGenes >= FirstLever) genes[gene] = kind == 0 ? short.MaxValue : (short)0;
            }
        }
        else if (kind < 2 * space.Levers.Length)
        {
            genes[phase * space.PhaseGenes + FirstLever + kind / 2] += (short)(kind % 2 == 0 ? size : -size);
        }
        else
        {
            var own = genes[(phase * space.PhaseGenes)..];
            var (first, last) = TimeMoves[kind - 2 * space.Levers.Length];
            own[LastDay] += (short)(last * size);

            // A start that moves alone stops at the end, and does not push it.
            own[FirstDay] = (short)Math.Min(own[FirstDay] + first * size, last == 0 ? own[LastDay] - space.Rules.ShortestDays + 1 : int.MaxValue);
        }

        space.Repair(genes);
    }

    // Half of the draws go by past successes, so that no operator dies out.
    private static int Choose(ReadOnlySpan<long> successes, ref RandomStream draws)
    {
        long total = 0;
        foreach (var count in successes) total += count;
        if (total == 0 || draws.Chance(0.5)) return draws.Below(successes.Length);
        var (ticket, chosen) = ((long)(draws.Uniform() * total), 0);
        while ((ticket -= successes[chosen]) >= 0) chosen++;
        return chosen;
    }
}
