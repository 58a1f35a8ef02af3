using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Models.Search.Noisy;

namespace Cordon.Models.Search;

/// <summary>Scores policies that are given as genes. One thread uses it at a time.</summary>
internal interface IGeneScorer
{
    /// <summary>The most policies in one call.</summary>
    const int Capacity = 128;

    /// <summary>Takes the genes of one policy after another, and writes their scores likewise.</summary>
    void Score(ReadOnlySpan<short> genes, Span<double> scores);
}

/// <summary>Scores genes with a scorer of batches.</summary>
internal sealed class BatchScorer(PolicySpace space, IPolicyScorer scorer) : IGeneScorer
{
    private readonly PolicyBatch batch = space.CreateBatch(IGeneScorer.Capacity);

    public void Score(ReadOnlySpan<short> genes, Span<double> scores)
    {
        space.Decode(genes, batch);
        scorer.Score(batch, scores);
    }
}

internal static class GeneScorers
{
    /// <summary>Any number of policies, each of them once.</summary>
    public static Candidate[] ScoreAll(this IGeneScorer scorer, IEnumerable<short[]> policies, Goal goal) =>
    [
        .. policies.DistinctBy(genes => RunLog.KeyOf(genes)).Chunk(IGeneScorer.Capacity).SelectMany(batch =>
        {
            var scores = new double[batch.Length * goal.Width];
            scorer.Score([.. batch.SelectMany(genes => genes)], scores);
            return batch.Zip(scores.Chunk(goal.Width), (genes, own) => new Candidate(genes, own));
        }),
    ];

    /// <summary>The same on all threads.</summary>
    public static Candidate[] ScoreSideBySide(Func<IGeneScorer> createScorer, IEnumerable<short[]> policies, Goal goal, BatchRunner runner)
    {
        const int Helping = 16;
        var helpings = policies.Chunk(Helping).ToArray();
        return [.. runner.Map(helpings.Length, createScorer, (scorer, helping) => scorer.ScoreAll(helpings[helping], goal)).SelectMany(own => own)];
    }
}
