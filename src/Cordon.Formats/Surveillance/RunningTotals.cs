using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Surveillance;

/// <summary>Tells running totals from new counts, and turns them into those.</summary>
internal sealed class RunningTotals(string path, SurveillanceRules rules, Horizon horizon, Skipped skipped)
{
    // Fewer rows than these may rise by chance, unless the column's name gives them away.
    private const int RisingRows = 8, RisingRowsOfNamedTotal = 3, LongRise = 30;

    /// <summary>Refuses counts that look like running totals. Those are corrected downward now and then, so some falls do not clear them.</summary>
    public void RequireNone(Observation[][] series, string column)
    {
        var steps = series.SelectMany(same => same.Zip(same.Skip(1), (one, next) => Math.Sign(next.Count - one.Count))).ToArray();
        var isNamed = ((string[])["cum", "kum", "sum"]).Any(word => column.Contains(word, StringComparison.OrdinalIgnoreCase));
        var (rises, falls) = (steps.Count(step => step > 0), steps.Count(step => step < 0));
        var longest = series.MaxBy(same => same.Length);
        if (longest is null || Math.Min(longest.Length, rises + 1) < (isNamed ? RisingRowsOfNamedTotal : RisingRows)) return;
        if (falls > rises / 25 && !RisesButForDips(series.MaxBy(same => same[^1].Count)!)) return;
        throw new InputException(
            new Location(path, longest[0].Line),
            $"column {Spelling.Quote(column)} {(falls > 0 ? "hardly ever" : "never")} falls from here to line {longest[^1].Line}, "
            + "so it looks cumulative",
            "Map the column of new counts, or set cumulative = true; if these are new counts, set cumulative = false");
    }

    /// <summary>
    /// The new counts, which add up to the last total less the first. The fewest totals are passed over that leave the others rising,
    /// and a difference covers all days since the total before it.
    /// </summary>
    public IEnumerable<Observation> Differences(Observation[] totals)
    {
        var believed = Believed(totals);
        if (rules.IsWholeRecord) yield return believed[0];

        // A difference across a week's end would be lost to both weeks, so there the totals are held level instead.
        if (rules.Weekly) believed = [.. Levelled(totals, believed)];
        foreach (var (before, row) in believed.Zip(believed.Skip(1)).Where(pair => pair.Second.LastDay > pair.First.LastDay))
            yield return row with { FirstDay = before.LastDay + 1, Days = row.LastDay - before.LastDay, Count = row.Count - before.Count };
    }

    private static IEnumerable<Observation> Levelled(Observation[] totals, Observation[] believed) =>
        from row in totals
        where row.FirstDay >= believed[0].FirstDay && row.FirstDay <= believed[^1].FirstDay
        select row with { Count = Array.FindLast(believed, own => own.FirstDay <= row.FirstDay)!.Count };

    // New counts scatter at least as Poisson counts do, whose median here is 0.67. Totals are far smoother.
    private static bool RisesButForDips(Observation[] rows)
    {
        var changes = rows.Where((row, i) => i == 0 || row.Count != rows[i - 1].Count).ToArray();
        var rising = LongestRise(changes).Length;
        if (rising < RisingRows || rising < 0.75 * changes.Length || rows[^1].Count < 0.9 * rows.Max(row => row.Count)) return false;
        var scatter = Enumerable.Range(1, rows.Length - 2).Where(i => rows[i].Count >= 10)
            .Select(i => Math.Abs(rows[i - 1].Count - 2 * rows[i].Count + rows[i + 1].Count) / Math.Sqrt(6 * rows[i].Count)).Order().ToArray();
        var isSmooth = scatter.Length >= RisingRows && scatter[scatter.Length / 2] < (scatter.Length < LongRise ? 0.25 : 0.4);
        return isSmooth || rising >= LongRise && rising >= 0.9 * changes.Length;
    }

    // The longest choice of rows whose counts never fall, by patience sorting.
    private static Observation[] LongestRise(Observation[] rows)
    {
        var (ends, before) = (new List<int>(), new int[rows.Length]);
        foreach (var (i, row) in rows.Index())
        {
            var length = ends.FindLastIndex(end => rows[end].Count <= row.Count) + 1;
            before[i] = length > 0 ? ends[length - 1] : -1;
            if (length == ends.Count) ends.Add(i);
            else ends[length] = i;
        }

        var chain = new Stack<Observation>();
        for (var i = ends.Count > 0 ? ends[^1] : -1; i >= 0; i = before[i]) chain.Push(rows[i]);
        return [.. chain];
    }

    private Observation[] Believed(Observation[] totals)
    {
        // The last total has the latest corrections, unless it has collapsed; and the first is what the others count from.
        var rising = LongestRise(totals);
        var last = totals[^1].Count >= rising[^1].Count / 2 ? totals[^1] : rising[^1];
        var first = totals[0].Count <= last.Count ? totals[0] : rising[0];
        var believed = LongestRise(Array.FindAll(totals, row =>
            row.FirstDay >= first.FirstDay && row.FirstDay <= last.FirstDay && row.Count >= first.Count && row.Count <= last.Count));
        var doubted = totals.Except(believed).Where(row => row.FirstDay < horizon.Days && (row.LastDay >= 0 || rules.IsWholeRecord)).ToArray();
        if (doubted.Length == 0) return believed;
        RequireNoRestart(totals);
        skipped.Warnings.Add(
            $"{new Location(path, doubted[0].Line)}: the running total falls. These totals are passed over, and the next difference "
            + $"covers their days: {RowNames.Of(doubted, horizon)}.");
        return believed.Length > 0 ? believed : rising;
    }

    private void RequireNoRestart(Observation[] totals)
    {
        const int LongestDip = 7, LeastTotal = 20;
        for (var i = 1; i + LongestDip < totals.Length; i++)
        {
            var high = Math.Min(totals[i - 1].Count, totals[Math.Max(0, i - 3)].Count);
            if (high < LeastTotal || totals.Skip(i).Take(LongestDip + 1).Any(row => row.Count >= high / 2)) continue;
            throw new InputException(
                new Location(path, totals[i].Line),
                $"the running total falls from {totals[i - 1].Count:N0} to {totals[i].Count:N0} and stays there, so it is not cumulative throughout",
                "If it starts anew, pick one stretch with `where`; if these are new counts, set cumulative = false");
        }
    }
}
