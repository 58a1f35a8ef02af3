namespace Cordon.Models.Synthesis.Sites;

/// <summary>Joins neighbouring zones that are each too small to fill a school, a firm or a bus.</summary>
internal static class Catchments
{
    /// <summary>Halves the map again and again, for as long as both halves hold enough people.</summary>
    /// <param name="least">The people who are enough, given the length in metres of the area to be halved.</param>
    public static List<int[]> Of(IReadOnlyList<Zone> zones, Func<int, int> people, Func<double, double> least)
    {
        var found = new List<int[]>();
        var open = new Stack<int[]>([[.. Enumerable.Range(0, zones.Count).Where(zone => people(zone) > 0)]]);
        while (open.TryPop(out var area))
        {
            if (area.Length == 0) continue;
            int[] across = [.. area.OrderBy(zone => zones[zone].Centre.X)], along = [.. area.OrderBy(zone => zones[zone].Centre.Y)];
            var width = zones[across[^1]].Centre.X - zones[across[0]].Centre.X;
            var height = zones[along[^1]].Centre.Y - zones[along[0]].Centre.Y;
            var (first, second, enough) = width > height ? (across, along, least(width)) : (along, across, least(height));
            var halves = Halve(first, people, enough) ?? Halve(second, people, enough);
            if (halves is null) found.Add(first);
            foreach (var half in halves ?? []) open.Push(half);
        }

        return found;
    }

    private static int[][]? Halve(int[] area, Func<int, int> people, double least)
    {
        var (total, before, best, cut) = (area.Sum(people), 0, 0, 0);
        for (var i = 1; i < area.Length; i++)
        {
            before += people(area[i - 1]);
            if (Math.Min(before, total - before) > best) (best, cut) = (Math.Min(before, total - before), i);
        }

        return cut > 0 && best >= least ? [area[..cut], area[cut..]] : null;
    }
}
