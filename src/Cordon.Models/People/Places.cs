namespace Cordon.Models.People;

/// <summary>Homes, workplaces, vehicles: wherever people meet.</summary>
internal sealed class Places(AttributeTable table, Point[] points)
{
    public int Count => Table.Count;

    public AttributeTable Table { get; } = table;

    public ReadOnlySpan<Point> Points => points;

    public Places Pick(IReadOnlyList<int> rows) => new(Table.Pick(rows), [.. rows.Select(row => points[row])]);
}

/// <summary>Coordinates in the input's own system, usually projected metres.</summary>
internal readonly record struct Point(double X, double Y)
{
    public static Point Unknown => new(double.NaN, double.NaN);

    public bool IsKnown => !double.IsNaN(X) && !double.IsNaN(Y);
}
