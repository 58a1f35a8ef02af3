using Cordon.Models.Policies;
using Cordon.Models.Runs;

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
