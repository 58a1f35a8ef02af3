using System.Globalization;
using Cordon.Formats.Maps;
using Cordon.Models;
using Cordon.Models.Maps;
using Cordon.Models.People;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>areas.boundaries and the keys that go with it: a file of shapes, and which area each stands for.</summary>
internal sealed class BoundarySetting
{
    private readonly Setting file;
    private readonly Setting? key, label;
    private readonly string path;
    private readonly string? layer;

    public BoundarySetting(Section section, StudyPaths paths)
    {
        (file, key, label, layer) = (section["boundaries"]!, section["key"], section["label"], section["layer"]?.Text());
        path = paths.File(file);
    }

    private OrderedDictionary<string, (Shape Shape, string? Label)> Shapes => field ??= Read();

    /// <summary>As in tables, 1, 1.0 and 0001 are one key.</summary>
    public static string AsKey(string text) =>
        decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) && decimal.IsInteger(number)
            ? $"{number:0}"
            : text;

    public string? LabelOf(string area) => Shapes.GetValueOrDefault(AsKey(area)).Label;

    public Shape?[] ShapesOf(IReadOnlyList<string> areas)
    {
        Shape?[] shapes = [.. areas.Select(area => Shapes.GetValueOrDefault(AsKey(area)).Shape)];
        return 2 * shapes.Count(shape => shape is not null) >= shapes.Length ? shapes : throw file.Error(
            $"has no shape for most areas, such as {Spelling.Quote(areas[Array.IndexOf(shapes, null)])}; "
            + $"its first is {Spelling.Quote(Shapes.GetAt(0).Key)}",
            "Name the property that holds the areas' keys as areas.key, and check areas.layer");
    }

    public AreaMap Around(Population population) =>
        file.Blame(() => AreaMap.Within(population, [.. Shapes.Select(area => (area.Key, area.Value.Shape))]));

    // Features that share a key, as islands and exclaves may, are one area.
    private OrderedDictionary<string, (Shape, string?)> Read()
    {
        var features = BoundaryFile.Read(path, layer).Where(feature => feature.Shape is not null).ToArray();
        if (features.Length == 0) throw new InputException(new Location(path), "it holds no polygon", "Name a file or layer of areas");
        var known = features.SelectMany(feature => feature.Properties.Keys).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var setting in new[] { key, label }.OfType<Setting>().Where(setting => !known.Contains(setting.Text())))
            throw setting.Error($"names an unknown property, {Spelling.Quote(setting.Text())}", Spelling.Suggest(setting.Text(), known));
        var (keyName, labelName) = (key?.Text() ?? Boundary.Id, label?.Text() ?? GeoJsonWriter.NameProperty);
        if (!known.Contains(keyName))
        {
            var properties = string.Join(", ", known.Take(12).Select(name => Spelling.Quote(name)));
            throw file.Error("has shapes without an id", known.Count > 0 ? $"Name one of {properties} as areas.key" : "Give each one");
        }

        return new(
            from feature in features
            where feature.Properties.ContainsKey(keyName)
            group feature by AsKey(feature.Properties[keyName]) into parts
            let shape = new Shape([.. parts.SelectMany(part => part.Shape!.Polygons)])
            select KeyValuePair.Create(parts.Key, (shape, parts.First().Properties.GetValueOrDefault(labelName))));
    }
}
