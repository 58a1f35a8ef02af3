namespace Cordon.Models.Search;

/// <summary>Scores policies over draws of the uncertain inputs: each objective by its mean, and each capped figure by a high quantile.</summary>
internal sealed class DrawScorer(PolicySpace space, Goal goal, IReadOnlyList<IGeneScorer> byDraw) : IGeneScorer
{
    private readonly double[][] scoresByDraw = [.. byDraw.Select(_ => new double[IGeneScorer.Capacity * goal.Width])];
    private readonly double[] values = new double[byDraw.Count];

    public void Score(ReadOnlySpan<short> genes, Span<double> scores)
    {
        for (var draw = 0; draw < byDraw.Count; draw++) byDraw[draw].Score(genes, scoresByDraw[draw]);
        for (var cell = 0; cell < genes.Length / space.Genes * goal.Width; cell++)
        {
            for (var draw = 0; draw < values.Length; draw++) values[draw] = scoresByDraw[draw][cell];
            scores[cell] = cell % goal.Width < goal.Objectives ? values.Average() : goal.CappedLevel(values);
        }
    }
}
