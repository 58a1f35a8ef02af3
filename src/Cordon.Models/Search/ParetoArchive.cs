using System.Numerics;
using System.Runtime.InteropServices;

namespace Cordon.Models.Search;

/// <summary>
/// The policies that no other beats in all of two or three objectives, by the first rising. Many threads may read it while none offers.
/// </summary>
internal sealed class ParetoArchive(int objectives)
{
    private readonly List<Candidate> front = [];
    private readonly List<double>[] columns = [.. Enumerable.Range(0, objectives).Select(_ => new List<double>())];

    public IReadOnlyList<Candidate> Front => front;

    public int Objectives => objectives;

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
    }

    /// <summary>One objective of every policy, in their order.</summary>
    public ReadOnlySpan<double> Column(int objective) => CollectionsMarshal.AsSpan(columns[objective]);

    // How many of the rising values are at most this one. It is free of branches, which would be mispredicted every other time.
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
}
