namespace Cordon.Models.Search;

/// <summary>Landmarks of a two-objective front, given by rising X.</summary>
internal static class FrontShape
{
    /// <summary>
    /// The policy farthest below the line between the two ends: past it, more of X buys less of Y than the front does on average.
    /// </summary>
    public static int Knee(IReadOnlyList<(double X, double Y)> front) =>
        Scaled(front).Index().MinBy(point => point.Item.X + point.Item.Y).Index;

    /// <summary>At most <paramref name="count"/> positions spread evenly along the front, its ends among them.</summary>
    public static IEnumerable<int> Spread(IReadOnlyList<(double X, double Y)> front, int count)
    {
        if (front.Count <= count) return Enumerable.Range(0, front.Count);
        var along = Scaled(front).Select(point => (point.X + 1 - point.Y) / 2).ToArray();
        return Enumerable.Range(0, count)
            .Select(mark => along.Index().MinBy(point => Math.Abs(point.Item - mark / (count - 1.0))).Index)
            .Distinct();
    }

    private static IEnumerable<(double X, double Y)> Scaled(IReadOnlyList<(double X, double Y)> front)
    {
        if (front.Count == 1) return [(0, 0)];
        var (first, last) = (front[0], front[^1]);
        return front.Select(point => ((point.X - first.X) / (last.X - first.X), (point.Y - last.Y) / (first.Y - last.Y)));
    }
}
