using Cordon.Models.People;

namespace Cordon.Models.Maps;

/// <summary>An outline on a map: polygons, each an outer ring followed by its holes.</summary>
internal sealed class Shape(IReadOnlyList<Point[][]> polygons)
{
    private readonly Extent extent = Extent.Of(polygons.SelectMany(rings => rings).SelectMany(ring => ring));

    public IReadOnlyList<Point[][]> Polygons { get; } = polygons;

    /// <summary>The centre of its area; of a shape without any, the middle of its extent.</summary>
    public Point Centre
    {
        get
        {
            var middle = new Point((extent.West + extent.East) / 2, (extent.South + extent.North) / 2);
            double area = 0, x = 0, y = 0;
            foreach (var (number, ring) in Polygons.SelectMany(rings => rings.Index()))
            {
                // The shoelace formula, around the middle to keep its digits. Holes count against, whichever way they turn.
                var corners = Array.ConvertAll(ring, point => new Point(point.X - middle.X, point.Y - middle.Y));
                var edges = corners.Zip([.. corners.Skip(1), .. corners.Take(1)], (a, b) => (A: a, B: b, Cross: a.X * b.Y - b.X * a.Y)).ToArray();
                var sign = double.CopySign(1, edges.Sum(edge => edge.Cross)) * (number == 0 ? 1 : -1);
                area += sign * edges.Sum(edge => edge.Cross) / 2;
                x += sign * edges.Sum(edge => (edge.A.X + edge.B.X) * edge.Cross) / 6;
                y += sign * edges.Sum(edge => (edge.A.Y + edge.B.Y) * edge.Cross) / 6;
            }

            return area > 0 ? new Point(middle.X + x / area, middle.Y + y / area) : middle;
        }
    }

    public static Shape Square(Point corner, double side)
    {
        var (x, y) = corner;
        return new([[[corner, new(x + side, y), new(x + side, y + side), new(x, y + side), corner]]]);
    }

    public bool Contains(Point point)
    {
        if (!extent.Contains(point)) return false;
        foreach (var rings in Polygons)
        {
            var crossings = 0;
            foreach (var ring in rings) crossings += Crossings(ring, point);
            if (crossings % 2 == 1) return true;
        }

        return false;
    }

    // How often a ray from the point to the east cuts the ring.
    private static int Crossings(Point[] ring, Point point)
    {
        var count = 0;
        for (int next = 0, last = ring.Length - 1; next < ring.Length; last = next++)
        {
            var (a, b) = (ring[last], ring[next]);
            if (a.Y > point.Y != b.Y > point.Y && point.X < a.X + (point.Y - a.Y) / (b.Y - a.Y) * (b.X - a.X)) count++;
        }

        return count;
    }
}

/// <summary>The smallest upright rectangle around some points.</summary>
internal readonly record struct Extent(double West, double South, double East, double North)
{
    public static Extent Of(IEnumerable<Point> points) => points.Aggregate(
        new Extent(double.PositiveInfinity, double.PositiveInfinity, double.NegativeInfinity, double.NegativeInfinity),
        (box, point) => new(Math.Min(box.West, point.X), Math.Min(box.South, point.Y), Math.Max(box.East, point.X), Math.Max(box.North, point.Y)));

    public bool Contains(Point point) => point.X >= West && point.X <= East && point.Y >= South && point.Y <= North;
}
