using System.Text.Json;
using System.Text.RegularExpressions;
using Cordon.Formats.Files;
using Cordon.Models;
using Cordon.Models.Maps;
using Cordon.Models.People;

namespace Cordon.Formats.Maps;

/// <summary>A feature of a map. Its id is among its properties, under <see cref="Id"/>, unless one of them has that name.</summary>
/// <param name="Shape">Null if it has no polygon.</param>
internal sealed record Boundary(IReadOnlyDictionary<string, string> Properties, Shape? Shape)
{
    public const string Id = "id";

    /// <summary>The shape's centre, or the place of a feature that is a point.</summary>
    public Point? Centre { get => Shape?.Centre ?? field; init; }
}

/// <summary>Reads the polygons of a GeoJSON or TopoJSON file, in whatever coordinates it has.</summary>
internal static partial class BoundaryFile
{
    private const string Remedy = "Export it as GeoJSON or TopoJSON, as QGIS and mapshaper do";

    /// <summary>Whether a file begins as GeoJSON or TopoJSON does.</summary>
    public static bool IsOne(string path)
    {
        using var reader = InputFiles.OpenText(path);
        var head = new char[1 << 14];
        return Start().IsMatch(head.AsSpan(0, reader.ReadBlock(head)));
    }

    /// <param name="layer">One of a topology's objects; null if the file has only one.</param>
    /// <param name="layerKey">The setting that names it.</param>
    public static IReadOnlyList<Boundary> Read(string path, string? layer = null, string layerKey = "areas.layer")
    {
        var at = new Location(path);
        using var reader = InputFiles.OpenText(path);
        var text = reader.ReadToEnd();
        if (text.IndexOf(DecodedText.Unreadable) is >= 0 and var odd)
            throw new InputException(at with { Line = text.AsSpan(0, odd).Count('\n') + 1 }, "the text has an unknown encoding", "Save it as UTF-8");
        try
        {
            using var json = JsonDocument.Parse(
                text, new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            var root = json.RootElement;
            if (TypeOf(root) == "Topology")
            {
                var arcs = new Arcs(root);
                return [.. Members(Layer(root, layer, layerKey, at), "geometries").SelectMany(item => Features(item, arcs, []))];
            }

            if (TypeOf(root) is not ("FeatureCollection" or "Feature")) throw new InputException(at, "this JSON holds no features", Remedy);
            if (layer is not null) throw new InputException(at, "this is GeoJSON, which has no layers", $"Remove {layerKey}");
            return
            [
                .. from item in Members(root, "features")
                   let geometry = item.GetProperty("geometry")
                   select new Boundary(PropertiesOf(item, []), ShapeOf(Polygons(geometry, "coordinates", Ring)))
                   {
                       Centre = TypeOf(geometry) == "Point" && geometry.GetProperty("coordinates") is var spot && spot.GetArrayLength() > 1
                           ? Position(spot)
                           : null,
                   },
            ];
        }
        catch (JsonException error)
        {
            throw new InputException(new Location(path, (error.LineNumber ?? 0) + 1), "this is no valid JSON", Remedy);
        }
        catch (Exception error) when (error is InvalidOperationException or KeyNotFoundException or IndexOutOfRangeException or FormatException)
        {
            throw new InputException(at, "a shape is incomplete, or has something else in place of a coordinate", Remedy);
        }
    }

    /// <summary>A position; a height or anything else after x and y is passed over.</summary>
    public static Point Position(JsonElement position) => new Point(position[0].GetDouble(), position[1].GetDouble()) is var point
        && double.IsFinite(point.X + point.Y) ? point : throw new FormatException();

    private static Point[] Ring(JsonElement ring) => [.. ring.EnumerateArray().Select(Position)];

    private static JsonElement Layer(JsonElement root, string? layer, string layerKey, Location at)
    {
        var layers = root.GetProperty("objects").EnumerateObject().ToArray();
        var names = Array.ConvertAll(layers, other => other.Name);
        if (layer is null && layers.Length == 1) return layers[0].Value;
        if (Array.IndexOf(names, layer) is >= 0 and var found) return layers[found].Value;
        throw layer is null
            ? new InputException(
                at, $"it has the layers {string.Join(", ", names.Take(12).Select(name => Spelling.Quote(name)))}", $"Name one as {layerKey}")
            : new InputException(at, $"it has no layer {Spelling.Quote(layer)}", Spelling.Suggest(layer, names));
    }

    private static JsonElement[] Members(JsonElement collection, string name) =>
        collection.TryGetProperty(name, out var members) ? [.. members.EnumerateArray()] : [collection];

    private static IEnumerable<Point[][]> Polygons(JsonElement geometry, string member, Func<JsonElement, Point[]> ring)
    {
        return TypeOf(geometry) switch
        {
            "Polygon" => [Rings(geometry.GetProperty(member))],
            "MultiPolygon" => geometry.GetProperty(member).EnumerateArray().Select(Rings),
            "GeometryCollection" => geometry.GetProperty("geometries").EnumerateArray().SelectMany(part => Polygons(part, member, ring)),
            _ => [],
        };

        Point[][] Rings(JsonElement polygon) => [.. polygon.EnumerateArray().Select(ring)];
    }

    // A collection is one feature, unless its members have ids or properties of their own. Those also take the collection's.
    private static IEnumerable<Boundary> Features(JsonElement item, Arcs arcs, Dictionary<string, string> above) => HasNamedMembers(item)
        ? Members(item, "geometries").SelectMany(member => Features(member, arcs, PropertiesOf(item, above)))
        : [new Boundary(PropertiesOf(item, above), ShapeOf(Polygons(item, "arcs", arcs.Ring)))];

    private static bool HasNamedMembers(JsonElement item) => TypeOf(item) == "GeometryCollection"
        && item.GetProperty("geometries").EnumerateArray().Any(member => PropertiesOf(member, []).Count > 0 || HasNamedMembers(member));

    private static Shape? ShapeOf(IEnumerable<Point[][]> polygons) =>
        polygons.Where(rings => rings is [{ Length: >= 3 }, ..]).ToArray() is [_, ..] kept ? new Shape(kept) : null;

    private static Dictionary<string, string> PropertiesOf(JsonElement item, Dictionary<string, string> above)
    {
        var properties = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        if (item.TryGetProperty("properties", out var given) && given.ValueKind == JsonValueKind.Object)
        {
            foreach (var property in given.EnumerateObject()) Keep(property.Name, property.Value);
        }

        if (item.TryGetProperty(Boundary.Id, out var id)) Keep(Boundary.Id, id);
        foreach (var (name, text) in above) properties.TryAdd(name, text);
        return properties;

        void Keep(string name, JsonElement value)
        {
            var text = value.ValueKind is JsonValueKind.String or JsonValueKind.Number ? value.ToString().TrimEnd('\0').Trim() : "";
            if (text.Length > 0) properties.TryAdd(name, text);
        }
    }

    private static string? TypeOf(JsonElement item) =>
        item.ValueKind == JsonValueKind.Object && item.TryGetProperty("type", out var type) ? type.GetString() : null;

    [GeneratedRegex("""^\s*\{[\s\S]*"(features|Feature|FeatureCollection|Topology|arcs)"\s*[:,}]""")]
    private static partial Regex Start();
}
