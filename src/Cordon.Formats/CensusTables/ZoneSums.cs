using Cordon.Models;

namespace Cordon.Formats.CensusTables;

/// <summary>Finds the rows of an age table that are sums of other zones, as a province among its towns.</summary>
internal sealed class ZoneSums
{
    // Single rows may be sums by chance. A level of a hierarchy holds at least this share of all that the table counts.
    private const double ShareOfLevel = 0.15;
    private const double Rounding = 0.01;
    private const long MostLooks = 20_000_000;

    private readonly AgeRows.Entry[] zones;
    private readonly long[][] counts;
    private readonly long people;

    public ZoneSums(IEnumerable<AgeRows.Entry> entries)
    {
        zones = [.. entries];
        var classes = zones.SelectMany(zone => zone.Counts).Select(count => count.Ages).Distinct().Index()
            .ToDictionary(own => own.Item, own => own.Index);
        counts = Array.ConvertAll(zones, _ => new long[classes.Count]);
        foreach (var (zone, own) in zones.Zip(counts)) zone.Counts.ForEach(count => own[classes[count.Ages]] += count.Count);
        people = counts.Sum(own => own.Sum());
    }

    /// <summary>Those whose code begins the codes of their parts, as AT1 or 11000 does. They are sure enough to be left out.</summary>
    public AgeRows.Entry[] ByCode()
    {
        var below = new Dictionary<string, (int Parts, long[] Counts)>();
        List<(int Zone, int Parts, bool IsExact)> found = [];
        foreach (var level in Enumerable.Range(0, zones.Length).GroupBy(zone => StemOf(zone).Length).OrderByDescending(level => level.Key))
        {
            foreach (var zone in level)
            {
                if (below.TryGetValue(StemOf(zone), out var parts) && counts[zone].Sum() > 0 && AreClose(parts.Counts, counts[zone]))
                    found.Add((zone, parts.Parts, parts.Counts.SequenceEqual(counts[zone])));
                else AddToStems(zone);
            }
        }

        var several = found.FindAll(sum => sum.Parts > 1);
        var isHierarchy = several.Exists(sum => sum.IsExact && counts[sum.Zone].Length > 2) || IsLevel(several.Select(sum => sum.Zone));
        return isHierarchy ? [.. found.Select(sum => sum.Zone).Order().Select(zone => zones[zone])] : [];

        void AddToStems(int zone)
        {
            for (var length = 1; length < Math.Min(StemOf(zone).Length, 20); length++)
            {
                var stem = zones[zone].Key[..length];
                var (parts, sum) = below.GetValueOrDefault(stem, (0, new long[counts[zone].Length]));
                foreach (var (k, count) in counts[zone].Index()) sum[k] += count;
                below[stem] = (parts + 1, sum);
            }
        }
    }

    /// <summary>Refuses rows that are the sum of all others, or of a stretch of others. Only the user can tell which level is meant.</summary>
    public void RequireNone(string column)
    {
        var all = counts.Aggregate((sum, own) => [.. sum.Zip(own, (one, other) => one + other)]);
        if (zones.Length >= 3 && Array.FindIndex(counts, own => own.Select(count => 2 * count).SequenceEqual(all)) is >= 0 and var half)
        {
            throw new InputException(
                zones[half].At, $"{Spelling.Quote(zones[half].Key)} in column '{column}' is the sum of all other rows",
                "Remove it, or list it in the recipe's skip_keys");
        }

        if (OfStretches() is not [var first, _, ..] sums || !IsLevel(sums)) return;
        throw new InputException(
            zones[first].At,
            $"{sums.Length:N0} zones in column '{column}' are sums of other rows: "
            + $"{string.Join(", ", sums.Take(20).Select(zone => Spelling.Quote(zones[zone].Key)))}{(sums.Length > 20 ? " and more" : "")}",
            "List them in the recipe's skip_keys, or choose one level with where");
    }

    private static bool AreClose(long[] parts, long[] whole) =>
        parts.Zip(whole).All(own => Math.Abs(own.First - own.Second) <= Rounding * own.Second);

    private string StemOf(int zone) => zones[zone].Key is var key && key.All(char.IsAsciiDigit) ? key.TrimEnd('0') : key;

    private bool IsLevel(IEnumerable<int> sums) => sums.Sum(zone => counts[zone].Sum()) >= ShareOfLevel * people;

    private int[] OfStretches()
    {
        // The code of a sum is the sum of the codes, so a stretch is a difference of two running codes.
        var codes = Array.ConvertAll(counts, own => own.Aggregate(0L, (code, count) => unchecked(code * 1_000_003 + count)));
        var running = new long[zones.Length + 1];
        for (var zone = 0; zone < zones.Length; zone++) running[zone + 1] = unchecked(running[zone] + codes[zone]);
        var ends = running.Index().DistinctBy(end => end.Item).ToDictionary(end => end.Item, end => end.Index);
        var largest = Enumerable.Range(0, zones.Length).OrderByDescending(zone => counts[zone].Sum()).Take((int)(MostLooks / zones.Length));
        return [.. largest.Where(zone => Enumerable.Range(0, zones.Length).Any(start => IsStretch(zone, start))).Order()];

        bool IsStretch(int zone, int start) => ends.TryGetValue(unchecked(running[start] + codes[zone]), out var end)
            && end > start + 1 && (zone < start || zone >= end) && Enumerable.Range(start, end - start).Any(part => Differs(part, zone));
    }

    // Zones that were given one set of shares add up by construction.
    private bool Differs(int part, int whole) => counts[part].Zip(counts[whole])
        .Any(own => Math.Abs(own.First - (double)own.Second * counts[part].Sum() / counts[whole].Sum()) > 2);
}
