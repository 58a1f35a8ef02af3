using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Models.Synthesis;

namespace Cordon.Formats.CensusTables;

/// <summary>The tables with one row a zone: coordinates, jobs and attributes.</summary>
internal sealed class ZoneRows(ZoneKeys keys, CensusNotes notes)
{
    public static readonly string[] Roles = ["zone", "x", "y", "jobs"];

    private readonly OrderedDictionary<string, string[]> attributes = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Point>[] points = [.. keys.Names.Select(_ => new List<Point>())];

    public IReadOnlyList<string> AttributeNames => attributes.Keys;

    /// <summary>By zone; null where no table tells.</summary>
    public double?[] Jobs { get; } = new double?[keys.Names.Count];

    /// <summary>Whether the centres are those of a map's shapes.</summary>
    public bool AreShapes { get; private set; }

    public string[] AttributesOf(int zone) => [.. attributes.Values.Select(values => values[zone])];

    /// <summary>In the table's own unit; unknown for a zone that it lacks. Merged zones lie midway between their parts.</summary>
    public Point CentreOf(int zone) =>
        points[zone].Count == 0 ? Point.Unknown : new Point(points[zone].Average(point => point.X), points[zone].Average(point => point.Y));

    public void Read(ZoneSource source, bool hasCoordinates)
    {
        using var table = TableReader.Open(source.Table, hasCoordinates ? ["zone", "x", "y"] : ["zone"]);
        AreShapes |= hasCoordinates && table.IsMap;
        var key = new KeyColumn(table, "zone", keys);
        var (x, y) = hasCoordinates ? (table.Require("x"), table.Require("y")) : (TableReader.Absent, TableReader.Absent);
        var jobs = hasCoordinates ? table.Find("jobs") : TableReader.Absent;
        var kept = Kept(table, source, key.Column, x, y);
        var (rows, seen) = (new List<(int Zone, bool IsOwn, string[] Values)>(), new HashSet<string>());
        while (table.Read())
        {
            foreach (var (i, (zone, share)) in key.Inside().Index())
            {
                if (i == 0 && !seen.Add(table.Key(key.Column)) && !table.IsMap)
                    throw table.Error(key.Column, "stands in an earlier row too", "Give each zone one row");
                if (hasCoordinates) points[zone].Add(new Point(table.Number(x), table.Number(y)));
                if (!table.IsMissing(jobs)) Jobs[zone] = (Jobs[zone] ?? 0) + share * table.Count(jobs);
                rows.Add((zone, keys.IsOwn(table.Key(key.Column)), [.. kept.Select(column => Value(table, source, column.Name, column.Index))]));
            }
        }

        key.Finish(
            notes, hasCoordinates ? "They are put at the centre of the others, without attributes." : "They get no value from this table.");

        // A merged zone takes the values of the part whose key it kept, else the commonest.
        var byZone = rows.ToLookup(row => row.Zone);
        foreach (var (i, (_, name)) in kept.Index())
        {
            attributes[name] =
            [
                .. keys.Names.Select((_, zone) => byZone[zone].GroupBy(row => row.Values[i])
                    .MaxBy(alike => (alike.Any(row => row.IsOwn), alike.Count()))?.Key ?? ""),
            ];
        }
    }

    private static string Value(TableReader table, ZoneSource source, string name, int column) => table.IsMissing(column) ? ""
        : !source.Labels.TryGetValue(name, out var labels) ? table.Attribute(column).ToString()
        : labels.GetValueOrDefault(table.Key(column)) ?? throw table.Error(column, "has no label", $"Add it to the recipe's labels.{name}");

    private (int Index, string Name)[] Kept(TableReader table, ZoneSource source, params int[] taken)
    {
        var renamed = source.Table.Columns.Keys.Select(role => (Index: table.Require(role), Name: role)).ToArray();
        (int Index, string Name)[] kept = source.Keep is { } keep
            ? [.. keep.Select(name => (table.Require(name), name))]
            : [.. renamed.Concat(table.Columns.Index().Select(column => (column.Index, Name: column.Item))).DistinctBy(column => column.Index)
                .Where(column => column.Name.Length > 0 && !taken.Contains(column.Index))];
        var names = new HashSet<string>([.. BulkPopulation.OwnColumns, .. attributes.Keys], StringComparer.OrdinalIgnoreCase);
        foreach (var (_, name) in kept.Where(column => !names.Add(column.Name)))
        {
            throw new InputException(
                table.Header, $"persons already have an attribute {Spelling.Quote(name)}",
                "Give the column another name in the recipe's columns, or list the ones you want in keep");
        }

        foreach (var name in source.Labels.Keys.Concat(renamed.Select(column => column.Name).Except(Roles))
            .Except(kept.Select(column => column.Name)))
        {
            throw new InputException(
                table.Header, $"the recipe maps or labels {Spelling.Quote(name)}, and does not keep it", "Add it to keep, or remove it");
        }

        return kept;
    }
}
