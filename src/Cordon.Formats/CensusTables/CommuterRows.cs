using Cordon.Formats.Tables;
using Cordon.Models.Synthesis;

namespace Cordon.Formats.CensusTables;

/// <summary>The commuter matrix, one pair of zones a row.</summary>
internal static class CommuterRows
{
    public static readonly string[] Roles = ["home", "work", "count", "work_region"];

    public static List<Flow> Read(TableSource source, IReadOnlyList<string> pooledKeys, ZoneKeys keys, CensusNotes notes)
    {
        using var table = TableReader.Open(source, "home", "work");
        var (home, work) = (new KeyColumn(table, "home", keys), new KeyColumn(table, "work", keys));
        var region = table.Optional(source, "work_region");
        var count = CountColumn(table, source, home.Column, work.Column, region);
        var (flows, pooled) = (new List<Flow>(), new List<(int Home, string Region, double Count)>());
        var arriving = new Dictionary<(string Region, int Zone), double>();
        while (table.Read())
        {
            var (homes, commuters, label) = (home.Inside(), table.Count(count), table[region].IsEmpty ? "" : table.Key(region));
            if (pooledKeys.Contains(table.Key(work.Column)))
            {
                pooled.AddRange(homes.Select(from => (from.Zone, label, from.Share * commuters)));
                continue;
            }

            foreach (var to in work.Resolve() is { Length: > 0 } known ? known : [new ZoneShare(ZoneKeys.Outside, 1)])
            {
                arriving[(label, to.Zone)] = arriving.GetValueOrDefault((label, to.Zone)) + to.Share * commuters;
                flows.AddRange(homes.Select(from =>
                    new Flow(from.Zone, to.Zone == ZoneKeys.Outside ? [] : [to.Zone], from.Share * to.Share * commuters)));
            }
        }

        home.Finish(notes, "Their workers follow the gravity model.");
        work.Finish(notes, null, "Whoever works there is away.");

        // A pooled row goes to the zones that other rows put in its region, and away by the share of that region's jobs outside.
        var regions = arriving.ToLookup(entry => entry.Key.Region, entry => (entry.Key.Zone, Jobs: entry.Value));
        foreach (var rows in pooled.GroupBy(row => row.Region))
        {
            var inside = regions[rows.Key].Where(part => part.Zone != ZoneKeys.Outside && part.Jobs > 0).ToArray();
            var share = inside.Length == 0 ? 0 : Math.Min(1, inside.Sum(part => part.Jobs) / regions[rows.Key].Sum(part => part.Jobs));
            int[] among = [.. inside.Select(part => part.Zone).Order()];
            flows.AddRange(rows.SelectMany(row => new Flow[] { new(row.Home, among, share * row.Count), new(row.Home, [], (1 - share) * row.Count) }));
        }

        return flows.FindAll(flow => flow.Count > 0);
    }

    // The only column with no other role needs no name.
    private static int CountColumn(TableReader table, TableSource source, params int[] taken) =>
        !source.Columns.ContainsKey("count") && Enumerable.Range(0, table.Columns.Count).Except(taken).ToArray() is [var only]
            ? only
            : table.Require("count");
}
