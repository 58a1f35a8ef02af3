using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.CensusTables;

/// <summary>The table of households by size: for each zone or, without a column of zones, for the whole region.</summary>
internal static class HouseholdRows
{
    private const int LargestHousehold = 50;

    // A guess at the residents who live in private households, for a table that gives only the region's shares.
    private const double PrivateShare = 0.97;

    public static (double[][] ByZone, bool LargestIsOpen) Read(ClassSource source, AgeRows ages, ZoneKeys keys, CensusNotes notes)
    {
        using var table = TableReader.Open(source.Table, "zone", "size", "count");
        var key = table.Find("zone") == TableReader.Absent ? null : new KeyColumn(table, "zone", keys);
        var classes = new ClassColumns(table, source, "size", new Band(1, LargestHousehold), notes, key?.Column ?? TableReader.Absent);
        var finest = source.AddRows ? new FinestRows(table, classes, key?.Column ?? TableReader.Absent) : null;
        var (byZone, seen) = (keys.Names.Select(_ => new double[LargestHousehold]).ToArray(), new HashSet<(string, Band)>());
        while (table.Read())
        {
            if ((key?.Inside() ?? [new ZoneShare(0, 1)]) is not { Length: > 0 } zones || finest?.IsSum() == true) continue;
            foreach (var (sizes, column, _) in classes.InRow())
            {
                // Several rows for a class and no column of zones: that column has another name.
                if (!seen.Add((key is null ? "" : table.Key(key.Column), sizes)) && !source.AddRows)
                    throw AgeRows.Repeated(table, table.Require("zone"));
                foreach (var (zone, share) in zones)
                {
                    // A class such as 3-4 is shared evenly.
                    for (var size = sizes.From; size <= Top(sizes); size++)
                        byZone[zone][size - 1] += share * table.Count(column) / (Top(sizes) - sizes.From + 1);
                }
            }
        }

        key?.Finish(notes, "They get the region's shares of sizes.");
        if (byZone.All(sizes => sizes.Sum() == 0)) throw new InputException(table.Header, "the region has no households", "Correct the counts");
        if (key is null)
        {
            notes.Take(table);
            notes.Remark($"{source.Table.Path} has no column 'zone', so every zone gets its shares of sizes.");
            byZone = Spread(byZone[0], ages);
        }

        return ([.. byZone.Select(sizes => sizes[..Top(classes.Classes[^1])])], classes.Classes[^1].IsOpen);
    }

    private static int Top(Band sizes) => sizes.IsOpen ? sizes.From : Math.Min(sizes.To, LargestHousehold);

    private static double[][] Spread(double[] region, AgeRows ages)
    {
        var housed = region.Select((count, size) => count * (size + 1)).Sum();
        return [.. ages.Zones.Values.Select(zone => PrivateShare * zone.People / housed)
            .Select(scale => Array.ConvertAll(region, count => scale * count))];
    }
}
