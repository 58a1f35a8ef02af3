using Cordon.Formats.Tables;
using Cordon.Models;

namespace Cordon.Formats.Surveillance;

/// <summary>Gathers a table's rows. Where they are to be added it keeps only their sums, so memory does not grow with a line list.</summary>
/// <param name="taken">The columns that have a role, and so mark no total.</param>
internal sealed class RowSums(TableReader table, TableSource source, SurveillanceRules rules, int[] taken)
{
    private const int FewestToShowASum = 5, LeastCountToShowASum = 10;

    private readonly TotalMarks? marks = rules.AddsRows && !rules.CountsRows ? new TotalMarks(table, taken) : null;
    private readonly UnknownTotals<int> unknown = new(table, taken);
    private readonly List<Observation> single = [];
    private readonly OrderedDictionary<(string Region, string Class, int Day, ulong Marks), Sum> sums = [];

    public void Add(Observation row)
    {
        if (!rules.AddsRows && !rules.CountsRows)
        {
            single.Add(row);
            return;
        }

        var key = (row.Region, row.Class, row.FirstDay, Marks: marks?.OfRow() ?? 0);
        if (marks is not null && key.Marks == 0) unknown.Add(row.FirstDay, row.Count);
        if (!sums.TryGetValue(key, out var sum)) sums[key] = sum = new Sum(row);
        sum.Add(row);
    }

    /// <summary>The finest rows are added. Where one of them has no count, a total stands in if there is one.</summary>
    public List<Observation> Rows()
    {
        var chosen = sums.GroupBy(sum => (sum.Key.Region, sum.Key.Class, sum.Key.Day))
            .Select(alike => alike.MinBy(sum => (sum.Value.Entry != Entry.Counted, TotalMarks.Rank(sum.Key.Marks))).Value).ToArray();
        if (marks is not null) RequireNoUnmarkedSum(chosen);
        unknown.RequireNone();
        return [.. single, .. chosen.Select(sum => sum.First with { Count = sum.Total, Entry = sum.Entry })];
    }

    // A country's row among those of its provinces would double every count.
    private void RequireNoUnmarkedSum(Sum[] chosen)
    {
        var telling = Array.FindAll(chosen, sum => sum is { Entry: Entry.Counted, Total: >= LeastCountToShowASum, Filled: > 2 });
        var doubled = Array.FindAll(telling, sum => sum.Total / sum.Largest.Count is 2 or 3 && sum.Filled > sum.Total / sum.Largest.Count);
        if (doubled.Length < FewestToShowASum || doubled.Length < 0.9 * telling.Length) return;
        throw new InputException(
            new Location(source.Path, doubled[0].Largest.Line),
            $"this row is the sum of the other rows of its date, as one is on {doubled.Length:N0} dates, so add_rows would count them twice",
            "Pick it, or the others, with `where`");
    }

    private sealed class Sum(Observation first)
    {
        public Observation First { get; } = first;

        public Observation Largest { get; private set; } = first;

        public double Total { get; private set; }

        public int Filled { get; private set; }

        public Entry Entry { get; private set; }

        public void Add(Observation row)
        {
            Total += row.Count;
            if (row.Count > 0) Filled++;
            if (row.Count > Largest.Count) Largest = row;
            if (row.Entry != Entry.Counted) Entry = row.Entry;
        }
    }
}
