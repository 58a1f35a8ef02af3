using Cordon.Models.Numerics;
using Cordon.Models.Runs;

namespace Cordon.Models.Search;

/// <summary>
/// Pareto local search, the default: each round varies policies drawn from the front, and takes in those that improve it.
/// </summary>
internal sealed class LocalSearch(PolicySpace space, Goal goal, Func<IGeneScorer> createScorer, RandomKey seed, BatchRunner runner) : IExplorer
{
    // The least batch is a multiple of every vector width.
    private const int BatchSize = IGeneScorer.Capacity, LeastBatch = 8, LeastRound = 64, MostRound = 16_384;

    private readonly Variation variation = new(space, seed);
    private readonly WorkerPool<Worker> workers =
        new(() => new Worker(createScorer(), new short[BatchSize * space.Genes], new double[BatchSize * goal.Width], []));

    /// <summary>Whether to try every policy of the space in turn.</summary>
    public bool Enumerates { get; init; }

    // Early rounds are short, since the front then moves fast and each round builds on the last.
    public int RoundSize(long done) => (int)Math.Clamp(done / 100 / LeastRound * LeastRound, LeastRound, MostRound);

    public void Explore(SearchState state, int count)
    {
        if (!Enumerates) variation.Follow(state.Archive, state.Nearest, state.Done + RoundSize(state.Done));

        // How a round is cut up changes nothing in what it finds. Small batches leave no thread idle for long at its end.
        var size = Math.Clamp(count / (16 * runner.Width) / LeastBatch * LeastBatch, LeastBatch, BatchSize);
        var found = runner.Share((count + size - 1) / size, workers.Take, (worker, batch) =>
            Try(state, worker, state.Done + batch * size, Math.Min(size, count - batch * size)));
        workers.Return();
        foreach (var numbers in found)
        {
            for (var at = 0; at < numbers.Length; at += 1 + goal.Width + space.Genes)
            {
                var genes = new short[space.Genes];
                for (var gene = 0; gene < genes.Length; gene++) genes[gene] = (short)numbers[at + 1 + goal.Width + gene];
                state.Offer(new Candidate(genes, numbers.AsSpan(at + 1, goal.Width).ToArray()) { Number = (long)numbers[at] });
            }
        }

        state.Done += count;
    }

    // The number, scores and genes of each policy for which the state has a use; most have none.
    private double[] Try(SearchState state, Worker worker, long first, int count)
    {
        var (genes, width) = (space.Genes, goal.Width);
        for (var i = 0; i < count; i++)
        {
            if (Enumerates) space.Enumerate(first + i, worker.Genes.AsSpan(i * genes, genes));
            else variation.Propose(first + i, worker.Genes.AsSpan(i * genes, genes));
        }

        worker.Scorer.Score(worker.Genes.AsSpan(0, count * genes), worker.Scores);
        worker.Found.Clear();
        for (var i = 0; i < count; i++)
        {
            var scores = worker.Scores.AsSpan(i * width, width);
            if (!state.Wants(first + i, scores)) continue;
            worker.Found.Add(first + i);
            worker.Found.AddRange(scores);
            foreach (var gene in worker.Genes.AsSpan(i * genes, genes)) worker.Found.Add(gene);
        }

        return [.. worker.Found];
    }

    private sealed record Worker(IGeneScorer Scorer, short[] Genes, double[] Scores, List<double> Found);
}
