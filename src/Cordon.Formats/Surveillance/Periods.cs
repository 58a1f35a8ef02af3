using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Surveillance;

/// <summary>Turns a table's rows into counts of new events that never overlap, and refuses those that only look so.</summary>
internal sealed class Periods(string path, SurveillanceRules rules, Horizon horizon, Skipped skipped, DayOfWeek weekStart)
{
    /// <param name="isDated">Whether a row's length is unknown unless the study gives it.</param>
    public Observation[] Tidy(List<Observation> rows, string column, bool isDated)
    {
        var series = rows.GroupBy(row => (row.Region, row.Class)).Select(same => same.OrderBy(row => row.FirstDay).ToArray()).ToArray();
        var known = Array.FindAll(series, same => same[0].Class != "");
        foreach (var same in known) RequireApart(same);
        var totals = new RunningTotals(path, rules, horizon, skipped);
        if (rules is { Cumulative: null, CountsRows: false }) totals.RequireNone(known, column);
        if (isDated && rules is { PeriodDays: null, Cumulative: not true, SinceLastRow: false }) RequireDaily(known);

        var within = series.SelectMany(same => rules.Cumulative == true ? totals.Differences(same) : NetOfCorrections(same))
            .Where(row => !skipped.If(IsOutside(row), "outside the study's dates")).ToList();
        WarnOfUnknown(within);
        within.RemoveAll(row => skipped.If(row.Class == "", "of unknown age or group"));
        var parts = within.Where(row => row.Class != Observation.Everyone).ToLookup(row => row.Region);
        within.RemoveAll(row => skipped.If(row.Class == Observation.Everyone && parts[row.Region].Any(row.SharesDays), "totals of other rows"));
        var byPeriod = within.Where(row => row.Ages is not null).ToLookup(row => (row.Region, row.FirstDay, row.Days), row => row.Ages!.Value);
        within.RemoveAll(row => skipped.If(row.Ages?.IsMadeOf(byPeriod[(row.Region, row.FirstDay, row.Days)]) == true, "totals of other rows"));
        foreach (var region in within.GroupBy(row => row.Region)) RequireOwnAges(region);
        return [.. (rules.Weekly ? Weeks(within) : within).OrderBy(row => row.FirstDay).ThenBy(row => row.Ages?.From)];
    }

    private bool IsOutside(Observation row) => rules.IsWholeRecord ? row.FirstDay >= horizon.Days : row.FirstDay < 0 || row.LastDay >= horizon.Days;

    private void RequireApart(Observation[] same)
    {
        foreach (var (earlier, later) in same.Zip(same.Skip(1)).Where(pair => pair.First.SharesDays(pair.Second)))
        {
            if (later.LastDay < 0 && !rules.IsWholeRecord || earlier.FirstDay >= horizon.Days) continue;
            throw new InputException(
                new Location(path, later.Line),
                $"this row and line {earlier.Line} both count {rules.Series} of {Spelling.Quote(later.Class)} on {Show(later.FirstDay)}",
                "Remove the duplicate; or map the column that tells them apart as age, group or region; or pick rows with `where`; "
                + "or set add_rows = true");
        }
    }

    private void RequireOwnAges(IEnumerable<Observation> rows)
    {
        var classes = rows.Where(row => row.Ages is not null).GroupBy(row => row.Ages!.Value).ToArray();
        var clashes =
            from one in classes
            from other in classes
            where one.Key != other.Key && one.Key.Overlaps(other.Key)
            from row in one
            from twin in other
            where twin.Line < row.Line && row.SharesDays(twin)
            select (row, twin);
        if (clashes.FirstOrDefault() is not ({ } later, { } earlier)) return;
        throw new InputException(
            new Location(path, later.Line),
            $"the age class {later.Class} overlaps {earlier.Class} of line {earlier.Line}",
            "Both ends count, so write 0-9 and 10-19; or pick one set of classes with `where`");
    }

    private void RequireDaily(Observation[][] series)
    {
        if (series.MaxBy(same => same.Length) is not { Length: >= 3 } longest
            || longest.Zip(longest.Skip(1)).Any(pair => pair.Second.FirstDay - pair.First.FirstDay < 5))
        {
            return;
        }

        throw new InputException(
            new Location(path, longest[1].Line),
            $"this row is {longest[1].FirstDay - longest[0].FirstDay} days after line {longest[0].Line}, and no two rows are of adjacent days",
            "Set period_days = 7 if each row counts the week that starts on its date, or 1 if it counts that day alone");
    }

    // A negative count takes back reports of the days before it, so it comes off the latest of those.
    private Observation[] NetOfCorrections(Observation[] rows)
    {
        var corrections = Array.FindAll(rows, row => row.Count < 0 && !IsOutside(row));
        if (rules.KeepsCorrections || !Array.Exists(rows, row => row.Count < 0)) return rows;
        var net = new Observation[rows.Length];
        var owed = 0.0;
        for (var i = rows.Length - 1; i >= 0; i--)
        {
            net[i] = rows[i] with { Count = Math.Max(0, rows[i].Count - owed) };
            owed = Math.Max(0, owed - rows[i].Count);
        }

        if (corrections is [var first, ..])
        {
            skipped.Warnings.Add(
                $"{new Location(path, first.Line)}: negative counts are taken as corrections, and come off the rows before them: "
                + $"{RowNames.Of(corrections, horizon)}.");
        }

        return net;
    }

    private void WarnOfUnknown(List<Observation> rows)
    {
        if (rows.FindAll(row => row.Class == "" && row.Count > 0) is not [var first, ..] unknown) return;
        var (lost, all) = (unknown.Sum(row => row.Count), rows.Where(row => row.Class != Observation.Everyone).Sum(row => row.Count));
        skipped.Warnings.Add(
            $"{new Location(path, first.Line)}: {unknown.Count} rows, from this one on, are of unknown age or group. "
            + $"They hold {lost:N0} of {all:N0} {rules.Series}, and are left out.");
    }

    private IEnumerable<Observation> Weeks(List<Observation> rows)
    {
        foreach (var week in rows.GroupBy(row => (row.Region, row.Class, Start: StartOfWeek(row.FirstDay))))
        {
            var isWhole = week.Sum(row => row.Days) == 7 && week.Max(row => row.LastDay) == week.Key.Start + 6;
            if (skipped.If(!isWhole, "in weeks that are not whole", week.Count())) continue;
            yield return week.First() with { FirstDay = week.Key.Start, Days = 7, Count = week.Sum(row => row.Count) };
        }
    }

    private int StartOfWeek(int day) => day - (horizon.WeekdayOf(day) - weekStart + 7) % 7;

    private string Show(int day) => RowNames.Span(day, day, horizon);
}
