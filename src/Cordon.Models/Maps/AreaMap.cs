using Cordon.Models.People;

namespace Cordon.Models.Maps;

/// <summary>The people by where they live, and each area's outline; null for an area that has none.</summary>
internal sealed record AreaMap(Groups Areas, IReadOnlyList<Shape?> Shapes)
{
    /// <summary>The area of those whose home lies in no other.</summary>
    public const string Elsewhere = "(elsewhere)";

    private const int UsualSquaresAcross = 40;

    /// <summary>The side of a grid's squares, if that is what the areas are.</summary>
    public double? Side { get; private init; }

    /// <summary>A round side that lays some forty squares across the homes; null if no home has coordinates, or all have the same.</summary>
    public static double? UsualSide(Population population)
    {
        var homes = Homes(population).Where(home => home.IsKnown).ToArray();
        if (homes.Length == 0) return null;
        var side = Math.Max(Reach(home => home.X), Reach(home => home.Y)) / UsualSquaresAcross;
        var power = Math.Pow(10, Math.Floor(Math.Log10(side)));
        return side > 0 ? power * ((double[])[1, 2, 5, 10]).First(step => power * step >= side) : null;

        // A few stray homes must not coarsen the grid.
        double Reach(Func<Point, double> axis)
        {
            var values = Array.ConvertAll(homes, home => axis(home));
            Array.Sort(values);
            return values[^(values.Length / 200 + 1)] - values[values.Length / 200];
        }
    }

    /// <summary>The inhabited squares of a grid, named like a spreadsheet's cells from the north-west.</summary>
    public static AreaMap Grid(Population population, double side)
    {
        var cells = Homes(population).Select(home => (X: Math.Floor(home.X / side), Y: Math.Floor(home.Y / side))).ToArray();
        var squares = cells.Where(cell => double.IsFinite(cell.X + cell.Y)).Distinct().OrderBy(cell => (-cell.Y, cell.X)).ToArray();
        if (squares.Length == 0) throw new InputException(null, "no home has coordinates", "Give the places x and y, or remove it");
        var (west, north) = (squares.Min(cell => cell.X), squares[0].Y);
        var numbers = squares.Index().ToDictionary(square => square.Item, square => square.Index);
        var areas = squares.Select(cell =>
            ($"{Letters((long)(cell.X - west))}{north - cell.Y + 1}", Shape.Square(new Point(cell.X * side, cell.Y * side), side)));
        return Of(population, [.. areas], [.. cells.Select(cell => numbers.GetValueOrDefault(cell, -1))]) with { Side = side };
    }

    /// <summary>The shapes that somebody's home lies in.</summary>
    public static AreaMap Within(Population population, IReadOnlyList<(string Name, Shape Shape)> shapes)
    {
        // Neighbours tend to follow each other, so the last hit is tried first.
        var last = 0;
        var found = Homes(population).Select(Find).ToArray();
        if (2 * found.Count(shape => shape >= 0) < found.Length)
        {
            throw new InputException(
                null, "most homes lie in none of the shapes", "Give the shapes in the homes' own coordinates, or name an attribute as areas.by");
        }

        var used = found.Where(shape => shape >= 0).Distinct().Order().ToArray();
        return Of(population, [.. used.Select(shape => shapes[shape])], [.. found.Select(shape => Math.Max(-1, Array.BinarySearch(used, shape)))]);

        int Find(Point home)
        {
            if (shapes[last].Shape.Contains(home)) return last;
            for (var shape = 0; shape < shapes.Count; shape++)
            {
                if (shapes[shape].Shape.Contains(home)) return last = shape;
            }

            return -1;
        }
    }

    private static AreaMap Of(Population population, (string Name, Shape? Shape)[] areas, int[] ofHousehold)
    {
        var elsewhere = areas.Length;
        if (ofHousehold.Contains(-1)) areas = [.. areas, (Elsewhere, null)];
        var groups = Groups.Named(
            areas.Select(area => area.Name),
            population.Count,
            person => ofHousehold[population.Households.Of(person)] is >= 0 and var area ? area : elsewhere);
        return new AreaMap(groups, [.. areas.Select(area => area.Shape)]);
    }

    private static IEnumerable<Point> Homes(Population population) =>
        Enumerable.Range(0, population.Households.Count).Select(household => population.Places.Points[population.Households.HomeOf(household)]);

    private static string Letters(long column) => $"{(column < 26 ? "" : Letters(column / 26 - 1))}{(char)('A' + column % 26)}";
}
