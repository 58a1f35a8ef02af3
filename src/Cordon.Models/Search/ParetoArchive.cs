using System.Numerics;
using System.Runtime.InteropServices;
using Cordon.Models.Numerics;

namespace Cordon.Models.Search;

/// <summary>
/// The policies that no other beats in all of two or three objectives, by the first rising. Many threads may read it while none offers.
/// </summary>
internal sealed class ParetoArchive(int objectives)
{
    private readonly List<Candidate> front = [];
    private readonly List<double>[] columns = [.. Enumerable.Range(0, objectives).Select(_ => new List<double>())];

    // The running sum of each policy's chance to be picked.
    private double[] weights = [];
    private bool weighed;

    public IReadOnlyList<Candidate> Front => front;

    public int Count => front.Count;

    public Candidate this[int index] => front[index];

    /// <summary>The candidates that no other beats. Of equals, the first stays.</summary>
    public static IReadOnlyList<Candidate> Best(int objectives, IEnumerable<Candidate> candidates)
    {
        var archive = new ParetoArchive(objectives);
        foreach (var candidate in candidates) archive.Offer(candidate);
        return archive.Front;
    }

    /// <summary>Whether a policy of the front is at least as good in every objective.</summary>
    public bool Covers(ReadOnlySpan<double> scores)
    {
        var end = CountUpTo(Column(0), scores[0]);
        if (objectives == 2) return end > 0 && Column(1)[end - 1] <= scores[1];

        // What beats a policy is most often near it, so the scan goes back from there.
        ReadOnlySpan<double> ys = Column(1), zs = Column(2);
        var (y, z) = (new Vector<double>(scores[1]), new Vector<double>(scores[2]));
        for (; end >= Vector<double>.Count; end -= Vector<double>.Count)
        {
            var from = end - Vector<double>.Count;
            if ((Vector.LessThanOrEqual(Vector.Create(ys[from..]), y) & Vector.LessThanOrEqual(Vector.Create(zs[from..]), z)) != Vector<long>.Zero)
                return true;
        }

        while (--end >= 0 && (ys[end] > scores[1] || zs[end] > scores[2])) { }
        return end >= 0;
    }

    /// <summary>Takes the candidate in unless it is covered, and drops those that it beats.</summary>
    public bool Offer(Candidate candidate, Action<Candidate>? dropped = null)
    {
        var scores = candidate.Scores;
        if (Covers(scores)) return false;
        var place = CountUpTo(Column(0), double.BitDecrement(scores[0]));
        var replaced = false;
        for (var beaten = NextBeaten(place, scores); beaten >= 0; beaten = NextBeaten(replaced ? Math.Max(beaten, place + 1) : beaten, scores))
        {
            dropped?.Invoke(front[beaten]);
            if (beaten == place) replaced = true;
            else RemoveAt(beaten);
        }

        if (replaced) front[place] = candidate;
        else front.Insert(place, candidate);
        for (var k = 0; k < objectives; k++)
        {
            if (replaced) columns[k][place] = scores[k];
            else columns[k].Insert(place, scores[k]);
        }

        weighed = false;
        return true;
    }

    /// <summary>Takes a front as it is, in its order.</summary>
    public void Restore(Candidate[] candidates)
    {
        front.Clear();
        front.AddRange(candidates);
        foreach (var (k, column) in columns.Index())
        {
            column.Clear();
            column.AddRange(candidates.Select(candidate => candidate.Scores[k]));
        }

        weighed = false;
    }

    /// <summary>Readies <see cref="Pick"/> after the front has changed.</summary>
    public void Weigh()
    {
        if (weighed || Count == 0) return;
        if (weights.Length < Count) weights = new double[2 * Count];
        weighed = true;
        ReadOnlySpan<double> xs = Column(0), ys = Column(1);
        if (objectives == 2)
        {
            // The length of the front up to each policy, with both objectives scaled to their range.
            var (perX, perY) = (1 / (xs[^1] - xs[0]), 1 / (ys[0] - ys[^1]));
            for (var i = 0; i < xs.Length; i++) weights[i] = (xs[i] - xs[0]) * perX + (ys[0] - ys[i]) * perY;
            return;
        }

        const int Side = 16;
        var (boxes, crowds) = (new int[Count], new int[Side * Side * Side]);
        foreach (var column in columns)
        {
            var least = column.Min();
            var perUnit = (Side - 1e-6) / Math.Max(1e-300, column.Max() - least);
            for (var i = 0; i < boxes.Length; i++) boxes[i] = boxes[i] * Side + (int)((column[i] - least) * perUnit);
        }

        foreach (var box in boxes) crowds[box]++;
        for (var (i, sum) = (0, 0.0); i < boxes.Length; i++) weights[i] = sum += 1.0 / crowds[boxes[i]];
    }

    /// <summary>The position of a policy, drawn evenly over the front however its policies crowd, or at times evenly among them.</summary>
    public int Pick(ref RandomStream draws)
    {
        if (Count < 3 || draws.Chance(0.25)) return draws.Below(Count);
        var after = CountUpTo(weights.AsSpan(0, Count), draws.Uniform() * weights[Count - 1]);
        return Math.Clamp(objectives == 2 ? after - draws.Below(2) : after, 0, Count - 1);
    }

    private int NextBeaten(int from, double[] scores)
    {
        var ys = Column(1);
        if (objectives == 2) return from < ys.Length && ys[from] >= scores[1] ? from : -1;
        var zs = Column(2);
        var (y, z) = (new Vector<double>(scores[1]), new Vector<double>(scores[2]));
        while (from + Vector<double>.Count <= ys.Length
            && (Vector.GreaterThanOrEqual(Vector.Create(ys[from..]), y) & Vector.GreaterThanOrEqual(Vector.Create(zs[from..]), z)) == default)
        {
            from += Vector<double>.Count;
        }

        while (from < ys.Length && (ys[from] < scores[1] || zs[from] < scores[2])) from++;
        return from < ys.Length ? from : -1;
    }

    private void RemoveAt(int index)
    {
        front.RemoveAt(index);
        foreach (var column in columns) column.RemoveAt(index);
    }

    private ReadOnlySpan<double> Column(int objective) => CollectionsMarshal.AsSpan(columns[objective]);

    // Free of branches, which would be mispredicted every other time.
    private static int CountUpTo(ReadOnlySpan<double> rising, double value)
    {
        if (rising.IsEmpty) return 0;
        var (low, length) = (0, rising.Length);
        while (length > 1)
        {
            var half = length >> 1;
            low += half & -(rising[low + half] <= value ? 1 : 0);
            length -= half;
        }

        return low + (rising[low] <= value ? 1 : 0);
    }
}
