using Cordon.Formats.Maps;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.Maps;
using Cordon.Models.People;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>
/// [areas]: where people live, for the map and for results by area. Unless it says otherwise the areas are the municipalities if
/// everyone has one, else the shapes that the homes lie in, else the squares of a grid.
/// </summary>
internal sealed class AreasSection
{
    private const string Usual = "municipality";

    public static readonly KeyTable Keys = new()
    {
        ["by"] = Form.Text,
        ["grid"] = Form.Number(1e-6, 1e7),
        ["names"] = TableSetting.Forms,
        ["boundaries"] = Form.Text,
        ["layer"] = Form.Text,
        ["key"] = Form.Text,
        ["label"] = Form.Text,
    };

    private readonly Setting? table, attribute, grid;
    private readonly BoundarySetting? boundaries;
    private readonly TableSource? names;
    private (Population People, AreaMap? Map, string[] Names)? bound;

    public AreasSection(Setting? table, StudyPaths paths)
    {
        var section = (this.table = table)?.Section(Keys);
        if (section is null) return;
        (attribute, grid) = (section["by"], section["grid"]);
        if (grid is not null && (attribute ?? section["boundaries"]) is { } rival)
            throw grid.Error($"and {rival.Key} both say what the areas are", "Remove one");
        if (section["boundaries"] is null && (section["layer"] ?? section["key"] ?? section["label"]) is { } idle)
            throw idle.Error("belongs to a file of shapes", "Name one as areas.boundaries, or remove it");
        attribute?.Text();
        section.Number("grid");
        boundaries = section["boundaries"] is null ? null : new BoundarySetting(section, paths);
        names = section["names"] is { } given ? TableSetting.Read(given, paths) : null;
    }

    public Groups? Bind(Population population) => Map(population)?.Areas;

    /// <summary>The areas with their outlines; null if nothing tells where people live.</summary>
    public AreaMap? Map(Population population) => Bound(population).Map;

    /// <summary>What readers know each area as.</summary>
    public IReadOnlyList<string> Names(Population population) => Bound(population).Names;

    private (Population People, AreaMap? Map, string[] Names) Bound(Population population)
    {
        if (bound is { } known && known.People == population) return known;
        var (map, given) = (Locate(population), ReadNames());
        return (bound = (population, map, [.. map?.Areas.Names.Select(NameOf) ?? []])).Value;

        string NameOf(string area) => given.GetValueOrDefault(BoundarySetting.AsKey(area))
            ?? boundaries?.LabelOf(area) ?? (map.Side is null || area == AreaMap.Elsewhere ? area : $"Square {area}");
    }

    private AreaMap? Locate(Population population)
    {
        if (grid is not null) return grid.Blame(() => AreaMap.Grid(population, grid.Number(Bounds.Any)));
        var areas = attribute is not null ? attribute.Blame(() => Groups.ByValue(population, attribute.Text(), ""))
            : population.Persons.Find(Usual)?.Codes.Contains(AttributeColumn.Missing) == false ? Groups.ByValue(population, Usual, "")
            : null;
        if (areas is not null) return new AreaMap(areas, boundaries?.ShapesOf(areas.Names) ?? new Shape?[areas.Count]);
        if (boundaries is not null) return boundaries.Around(population);
        if (AreaMap.UsualSide(population) is { } side) return AreaMap.Grid(population, side);
        return table is null ? null : throw new InputException(
            table.At, $"[areas] needs to know where people live, and they have neither a {Usual} nor coordinates", "Name an attribute as areas.by");
    }

    private Dictionary<string, string> ReadNames()
    {
        Dictionary<string, string> found = [];
        if (names is null) return found;
        using var rows = TableReader.Open(names, "area", GeoJsonWriter.NameProperty);
        var (area, name) = (rows.Require("area"), rows.Require(GeoJsonWriter.NameProperty));
        while (rows.Read())
        {
            if (!rows.IsMissing(area) && !rows[name].IsEmpty) found[BoundarySetting.AsKey(rows.Key(area))] = rows[name].ToString();
        }

        return found;
    }
}
