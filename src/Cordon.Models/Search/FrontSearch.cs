using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Search;

/// <param name="Evaluations">Policies really run through the model.</param>
/// <param name="Exhaustive">Whether every policy of the space was tried, so that the front is exact.</param>
internal sealed record SearchResult(IReadOnlyList<Candidate> Front, long Evaluations, bool Exhaustive);

/// <summary>
/// Pareto local search: each round varies policies drawn evenly along the front, and merges in those that improve it.
/// A space no larger than the budget is tried whole. Each policy's draws are keyed by its number, so threads change nothing.
/// </summary>
internal sealed class FrontSearch(PolicySpace space, Func<IPolicyScorer> createScorer, RandomKey seed, BatchRunner runner)
{
    private const int BatchSize = 128;
    private const int MostBatchesInRound = 32;
    private const double InventedShare = 0.02;

    private readonly ParetoArchive archive = new();
    private readonly Moves moves = new(space);
    private readonly Worker?[] workers = new Worker[runner.Threads];

    /// <param name="progress">Told the share done after each round.</param>
    public SearchResult Run(long budget, Action<double>? progress = null)
    {
        var exhaustive = space.Size <= budget;
        var total = exhaustive ? (long)space.Size : budget;
        var found = new List<Candidate>[MostBatchesInRound];
        for (long done = 0; done < total; progress?.Invoke((double)done / total))
        {
            // Early rounds are short, since the front then moves fast and each round builds on the last.
            var size = Math.Min(total - done, BatchSize * Math.Clamp(done / (40 * BatchSize), 2, MostBatchesInRound));
            var batches = (int)((size + BatchSize - 1) / BatchSize);
            runner.Run(batches, (thread, batch) =>
            {
                var worker =
                    workers[thread] ??= new Worker(createScorer(), space.CreateBatch(BatchSize), new short[BatchSize * space.Genes]);
                found[batch] = Explore(worker, done + batch * BatchSize, (int)Math.Min(BatchSize, size - batch * BatchSize), exhaustive);
            });
            archive.Merge(found.Take(batches).SelectMany(candidates => candidates));
            done += size;
        }

        return new SearchResult(archive.Front, total, exhaustive);
    }

    private List<Candidate> Explore(Worker worker, long firstNumber, int count, bool exhaustive)
    {
        worker.Batch.Count = count;
        for (var i = 0; i < count; i++)
        {
            var genes = worker.Genes.AsSpan(i * space.Genes, space.Genes);
            if (exhaustive) space.Enumerate(firstNumber + i, genes);
            else Propose(firstNumber + i, genes);
            space.Decode(genes, worker.Batch, i);
        }

        Span<double> scores = stackalloc double[2 * BatchSize];
        worker.Scorer.Score(worker.Batch, scores);
        List<Candidate> improvements = [];
        for (var i = 0; i < count; i++)
        {
            var (x, y) = (scores[2 * i], scores[2 * i + 1]);
            if (!archive.Covers(x, y)) improvements.Add(new Candidate(x, y, worker.Genes.AsSpan(i * space.Genes, space.Genes).ToArray()));
        }

        return improvements;
    }

    private void Propose(long number, Span<short> genes)
    {
        var draws = seed.For(number).Stream();
        if (number < 2)
        {
            // The two ends: nothing closed, and everything closed for as long as allowed.
            genes.Fill((short)(number == 0 ? space.Rules.Steps : 0));
            (genes[PolicySpace.FirstDay], genes[PolicySpace.LastDay]) = (0, (short)(number * space.Days));
        }
        else if (archive.Front.Count == 0 || draws.Chance(InventedShare))
        {
            moves.Invent(genes, ref draws);
        }
        else
        {
            var parent = archive.Pick(ref draws);
            var mate = draws.Chance(0.7)
                ? Math.Clamp(parent + draws.Below(41) - 20, 0, archive.Front.Count - 1)
                : draws.Below(archive.Front.Count);
            archive[parent].Genes.CopyTo(genes);
            for (var tries = 0; tries < 4 && genes.SequenceEqual(archive[parent].Genes); tries++)
            {
                moves.Vary(genes, archive[mate].Genes, ref draws);
                space.Repair(genes);
            }
        }

        space.Repair(genes);
    }

    private sealed record Worker(IPolicyScorer Scorer, PolicyBatch Batch, short[] Genes);
}
