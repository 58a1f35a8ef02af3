using System.Text.Json;
using Cordon.Models.Maps;

namespace Cordon.Formats.Maps;

/// <summary>Writes areas as GeoJSON features with an id and a name, in the coordinates that they have.</summary>
internal static class GeoJsonWriter
{
    public const string NameProperty = "name";

    public static void Write(TextWriter writer, IEnumerable<(string Id, string Name, Shape? Shape)> areas)
    {
        var features = areas.Select(area =>
            $$"""{"type":"Feature","id":{{Text(area.Id)}},"properties":{"{{NameProperty}}":{{Text(area.Name)}}},"geometry":{{Of(area.Shape)}}}""");
        writer.WriteLine($$"""{"type":"FeatureCollection","features":[{{string.Join(",\n", features)}}]}""");
    }

    private static string Of(Shape? shape)
    {
        if (shape is null) return "null";
        var polygons = List(shape.Polygons, rings => List(rings, ring => List(ring, point => $"[{point.X:G10},{point.Y:G10}]")));
        return $$"""{"type":"MultiPolygon","coordinates":{{polygons}}}""";
    }

    private static string List<T>(IEnumerable<T> items, Func<T, string> text) => $"[{string.Join(',', items.Select(text))}]";

    private static string Text(string text) => $"\"{JsonEncodedText.Encode(text)}\"";
}
