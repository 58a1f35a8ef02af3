namespace Cordon.Models.Search;

/// <summary>Landmarks of a front of two or three objectives, each scaled to its range on that front.</summary>
internal static class FrontShape
{
    /// <summary>
    /// The policy with the least sum of objectives. Of two, it lies farthest below the line between the ends:
    /// past it, more of one buys less of the other than the front does on average.
    /// </summary>
    public static int Knee(IReadOnlyList<Candidate> front, int objectives) =>
        Scaled(front, objectives).Index().MinBy(point => point.Item.Sum()).Index;

    /// <summary>At most <paramref name="count"/> positions, rising: the best in each objective, then the farthest from all so far.</summary>
    public static int[] Spread(IReadOnlyList<Candidate> front, int objectives, int count)
    {
        if (front.Count <= count) return [.. Enumerable.Range(0, front.Count)];
        var points = Scaled(front, objectives);
        var gaps = Array.ConvertAll(points, _ => double.PositiveInfinity);
        SortedSet<int> chosen = [];
        for (var turn = 0; turn < objectives + count && chosen.Count < count; turn++)
        {
            var next = turn < objectives ? points.Index().MinBy(point => point.Item[turn]).Index : Array.IndexOf(gaps, gaps.Max());
            chosen.Add(next);
            for (var i = 0; i < points.Length; i++) gaps[i] = Math.Min(gaps[i], points[i].Zip(points[next], (a, b) => Math.Abs(a - b)).Sum());
        }

        return [.. chosen];
    }

    /// <summary>A crowded front with one policy left in each box of a grid, and the best in each objective.</summary>
    public static Candidate[] Thinned(IReadOnlyList<Candidate> front, int objectives, int most)
    {
        var points = Scaled(front, objectives).Index().ToArray();
        var ends = Enumerable.Range(0, objectives).Select(k => points.MinBy(point => point.Item[k]).Index).ToArray();
        for (var side = 4096.0; ; side *= 0.7)
        {
            var boxes = points.GroupBy(point => point.Item.Aggregate(0L, (box, value) => box * 8191 + (long)(value * side))).ToArray();
            if (boxes.Length <= most)
                return [.. boxes.Select(box => box.MinBy(point => point.Item.Sum()).Index).Union(ends).Order().Select(index => front[index])];
        }
    }

    /// <summary>Each objective's range; 1 for one that does not vary.</summary>
    public static double[] Ranges(IReadOnlyList<Candidate> front, int objectives) =>
    [
        .. Enumerable.Range(0, objectives)
            .Select(k => front.Max(point => point.Scores[k]) - front.Min(point => point.Scores[k]) is > 0 and var range ? range : 1),
    ];

    private static double[][] Scaled(IReadOnlyList<Candidate> front, int objectives)
    {
        var ranges = Ranges(front, objectives);
        var least = ranges.Select((_, k) => front.Min(point => point.Scores[k])).ToArray();
        return [.. front.Select(point => ranges.Select((range, k) => (point.Scores[k] - least[k]) / range).ToArray())];
    }
}
