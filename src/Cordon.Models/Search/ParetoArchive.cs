using Cordon.Models.Numerics;

namespace Cordon.Models.Search;

/// <summary>A policy's genes and its two objectives, both to be made small.</summary>
internal readonly record struct Candidate(double X, double Y, short[] Genes);

/// <summary>
/// The policies that no other beats in both objectives, by rising X and so by falling Y. Many threads may read it between merges.
/// </summary>
internal sealed class ParetoArchive
{
    private List<Candidate> front = [], spare = [];

    // The X of each policy, and the length of the front up to it with both objectives scaled to their range.
    private double[] xs = [], arc = [];

    public IReadOnlyList<Candidate> Front => front;

    /// <summary>Whether a policy of the front is at least as good in both objectives.</summary>
    public bool Covers(double x, double y) => LastAtOrBelow(xs, x) is >= 0 and var index && front[index].Y <= y;

    /// <summary>Takes in the newcomers that nothing beats. Of equals, the one that came first stays.</summary>
    public void Merge(IEnumerable<Candidate> newcomers)
    {
        spare.Clear();
        var kept = 0;
        foreach (var newcomer in newcomers.OrderBy(candidate => (candidate.X, candidate.Y)))
        {
            while (kept < front.Count && (front[kept].X, front[kept].Y).CompareTo((newcomer.X, newcomer.Y)) <= 0) Offer(front[kept++]);
            Offer(newcomer);
        }

        while (kept < front.Count) Offer(front[kept++]);
        (front, spare) = (spare, front);
        Measure();
    }

    /// <summary>The position of a policy, drawn evenly along the front however its policies crowd, or at times evenly among them.</summary>
    public int Pick(ref RandomStream draws)
    {
        if (front.Count < 3 || draws.Chance(0.25)) return draws.Below(front.Count);
        return Math.Min(front.Count - 1, LastAtOrBelow(arc, draws.Uniform() * arc[front.Count - 1]) + draws.Below(2));
    }

    public Candidate this[int index] => front[index];

    private void Offer(Candidate candidate)
    {
        if (spare.Count == 0 || candidate.Y < spare[^1].Y) spare.Add(candidate);
    }

    private void Measure()
    {
        if (xs.Length < front.Count) (xs, arc) = (new double[2 * front.Count], new double[2 * front.Count]);
        if (front.Count == 0) return;
        var (perX, perY) = (1 / (front[^1].X - front[0].X), 1 / (front[0].Y - front[^1].Y));
        (xs[0], arc[0]) = (front[0].X, 0);
        for (var i = 1; i < front.Count; i++)
        {
            xs[i] = front[i].X;
            arc[i] = arc[i - 1] + (front[i].X - front[i - 1].X) * perX + (front[i - 1].Y - front[i].Y) * perY;
        }
    }

    private int LastAtOrBelow(double[] rising, double value)
    {
        if (front.Count == 0 || rising[0] > value) return -1;
        var (low, length) = (0, front.Count);
        while (length > 1)
        {
            var half = length / 2;
            low += rising[low + half] <= value ? half : 0;
            length -= half;
        }

        return low;
    }
}
