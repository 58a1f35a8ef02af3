using Cordon.Formats.Tables;
using Cordon.Models.Synthesis;

namespace Cordon.Formats.CensusTables;

/// <summary>The commuter matrix, one pair of zones a row.</summary>
internal static class CommuterRows
{
    public static readonly string[] Roles = ["home", "work", "count", "work_region"];

    public static List<Flow> Read(CommuterSource source, ZoneKeys keys, CensusNotes notes)
    {
        using var table = TableReader.Open(source.Table, "home", "work", "count");
        var (home, work) = (new KeyColumn(table, "home", keys), new KeyColumn(table, "work", keys));
        var (count, region) = (table.Require("count"), table.Find("work_region"));
        var (flows, pooled) = (new List<Flow>(), new List<(int Home, string Region, double Count)>());
        var arriving = new Dictionary<(string Region, int Zone), double>();
        while (table.Read())
        {
            var (homes, commuters, label) = (home.Inside(), table.Count(count), table[region].IsEmpty ? "" : table.Key(region));
            if (source.Pooled.Contains(table.Key(work.Column)))
            {
                pooled.AddRange(homes.Select(from => (from.Zone, label, from.Share * commuters)));
                continue;
            }

            var known = source.Outside.Contains(table.Key(work.Column)) ? [] : work.Resolve();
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
    }
}
