using System.Text.Json;
using Cordon.Models.People;

namespace Cordon.Formats.Maps;

/// <summary>The stretches of border that the shapes of a TopoJSON file share.</summary>
internal sealed class Arcs
{
    private readonly Point[][] arcs;

    public Arcs(JsonElement topology)
    {
        arcs = [.. topology.GetProperty("arcs").EnumerateArray().Select(arc => arc.EnumerateArray().Select(BoundaryFile.Position).ToArray())];
        if (!topology.TryGetProperty("transform", out var transform) || transform.ValueKind == JsonValueKind.Null) return;

        // A quantised arc holds steps on a grid, each from the position before.
        var (scale, origin) = (BoundaryFile.Position(transform.GetProperty("scale")), BoundaryFile.Position(transform.GetProperty("translate")));
        foreach (var arc in arcs)
        {
            double x = 0, y = 0;
            foreach (ref var point in arc.AsSpan()) point = new Point(origin.X + scale.X * (x += point.X), origin.Y + scale.Y * (y += point.Y));
        }
    }

    /// <summary>Joins arcs by their numbers. The complement of a number means its arc backwards, and each begins where the last ended.</summary>
    public Point[] Ring(JsonElement numbers) =>
    [
        .. numbers.EnumerateArray().Select(number => number.GetInt32())
            .SelectMany((number, turn) => (number < 0 ? Enumerable.Reverse(arcs[~number]) : arcs[number]).Skip(turn == 0 ? 0 : 1)),
    ];
}
