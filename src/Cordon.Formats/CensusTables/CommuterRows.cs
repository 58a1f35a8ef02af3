using Cordon.Formats.Files;
using Cordon.Formats.Tables;
using Cordon.Models.Synthesis;

namespace Cordon.Formats.CensusTables;

/// <summary>The commuter matrix, with one pair of zones a row, or with homes down and places of work across.</summary>
internal static class CommuterRows
{
    public static readonly string[] Roles = ["home", "work", "count", "work_region"];

    public static List<Flow> Read(CommuterSource source, ZoneKeys keys, CensusNotes notes)
    {
        using var table = TableReader.Open(source.Table, "home", "work", "count");
        var across = Across(table, keys);
        var home = new KeyColumn(table, "home", keys, across is null ? null : Math.Max(0, table.Find("home")));
        var work = new KeyColumn(table, "work", keys, across is null ? null : TableReader.Absent);
        var (count, region) = (across is null ? table.Require("count") : TableReader.Absent, table.Find("work_region"));
        var (flows, pooled) = (new List<Flow>(), new List<(int Home, string Region, double Count)>());
        var arriving = new Dictionary<(string Region, int Zone), double>();
        foreach (var (homes, key, commuters) in Pairs())
        {
            var label = table[region].IsEmpty ? "" : table.Key(region);
            if (source.Pooled.Contains(key))
            {
                pooled.AddRange(homes.Select(from => (from.Zone, label, from.Share * commuters)));
                continue;
            }

            var known = source.Outside.Contains(key) ? [] : work.Resolve(key);
            foreach (var to in known.Length > 0 ? known : [new ZoneShare(ZoneKeys.Outside, 1)])
            {
                arriving[(label, to.Zone)] = arriving.GetValueOrDefault((label, to.Zone)) + to.Share * commuters;
                flows.AddRange(homes.Select(from =>
                    new Flow(from.Zone, to.Zone == ZoneKeys.Outside ? [] : [to.Zone], from.Share * to.Share * commuters)));
            }
        }

        home.Finish(notes, "Their workers follow the gravity model.");
        work.Finish(notes, null, "Whoever works there is away; if that is right, list them in commuters.outside.");

        // A pooled row goes to the zones that other rows put in its region, and away by the share of that region's jobs outside.
        var regions = arriving.ToLookup(entry => entry.Key.Region, entry => (entry.Key.Zone, Jobs: entry.Value));
        foreach (var rows in pooled.GroupBy(row => row.Region))
        {
            var inside = regions[rows.Key].Where(part => part.Zone != ZoneKeys.Outside && part.Jobs > 0).ToArray();
            var share = inside.Length == 0 ? 0 : Math.Min(1, inside.Sum(part => part.Jobs) / regions[rows.Key].Sum(part => part.Jobs));
            int[] among = [.. inside.Select(part => part.Zone).Order()];
            flows.AddRange(rows.SelectMany(row =>
                new Flow[] { new(row.Home, among, share * row.Count), new(row.Home, [], (1 - share) * row.Count) }));
        }

        return flows.FindAll(flow => flow.Count > 0);

        IEnumerable<(ZoneShare[] Homes, string Work, double Count)> Pairs()
        {
            while (table.Read())
            {
                var homes = home.Inside();
                if (across is null) yield return (homes, table.Key(work.Column), table.Count(count));
                foreach (var (column, key) in across ?? [])
                {
                    // A column that is no zone's may hold their names.
                    if (column == home.Column || table[column] is "" or "-" or "0") continue;
                    if (keys.Resolve(key).Length > 0 || table.TryNumber(column, out _, NumberKind.Count))
                        yield return (homes, key, table.Count(column));
                }
            }
        }
    }

    // The key in each column's header; null unless the table is square.
    private static (int Column, string Key)[]? Across(TableReader table, ZoneKeys keys)
    {
        if (table.Find("work") != TableReader.Absent) return null;
        (int Column, string Key)[] headers =
            [.. table.Columns.Select((name, column) => (column, Key: Cells.AsKey(name)))
                .Where(header => header.Key != "" && !WordValues.IsTotal(header.Key))];
        return headers.Any(header => keys.Resolve(header.Key).Length > 0) ? headers : null;
    }
}
