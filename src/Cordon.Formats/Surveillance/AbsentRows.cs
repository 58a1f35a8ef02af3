using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Surveillance;

/// <summary>Decides what the periods are that have no row: zeros, gaps, or a part of the next row.</summary>
internal sealed class AbsentRows(string path, SurveillanceRules rules, Horizon horizon, Skipped skipped)
{
    // Zeros are inferred from so many absences beside counts so small, in a table that has no zero.
    private const int FewestAbsences = 3, LargestNeighbour = 3;

    // A mistyped year must not bring centuries of zeros.
    private const int FarthestBack = 3660;

    /// <summary>The counted rows, with those that their absence stands for.</summary>
    /// <param name="dates">The first days of the table's rows, those of other regions too.</param>
    /// <param name="days">Of a row.</param>
    /// <param name="pooled">Classes that count though they have no row.</param>
    public List<Observation> Fill(List<Observation> rows, SortedSet<int> dates, int days, IReadOnlyList<Band> pooled)
    {
        var series = rows.GroupBy(row => (row.Region, row.Class)).Select(same => same.OrderBy(row => row.FirstDay).ToArray()).ToArray();
        if (rules.SinceLastRow) rows = [.. series.SelectMany(same => SinceLastRow(same, dates))];
        else if (rows.Count > 0 && (rules.MissingRows ?? Infer(series, days)) == MissingRows.Zero) rows.AddRange(Zeros(rows, dates, days, pooled));
        WarnOfWithheld(rows.FindAll(row => row.Entry == Entry.Withheld && IsInStudy(row.FirstDay)));
        rows.RemoveAll(row => skipped.If(row.Entry == Entry.Empty, "without a count", first: true) || row.Entry == Entry.Withheld);
        return rows;
    }

    // A row with an empty cell is no report, so the next one holds its days too.
    private static IEnumerable<Observation> SinceLastRow(Observation[] rows, SortedSet<int> dates)
    {
        var isFirst = rows[0].FirstDay == dates.Min;
        var lastDay = isFirst ? rows[0].LastDay : dates.Last(day => day < rows[0].FirstDay) + rows[0].Days - 1;
        foreach (var row in rows.Skip(isFirst ? 1 : 0))
        {
            // A second row for one day stays as it is, to be refused with the first.
            yield return row.LastDay <= lastDay ? row : row with { FirstDay = lastDay + 1, Days = row.LastDay - lastDay };
            if (row.Entry != Entry.Empty) lastDay = row.LastDay;
        }
    }

    private bool IsInStudy(int day) => day >= 0 && day < horizon.Days;

    private MissingRows Infer(Observation[][] series, int days)
    {
        if (rules.CountsRows) return MissingRows.Zero;
        if (rules.Cumulative == true || rules.IsWholeRecord) return MissingRows.Gap;
        var known = Array.FindAll(series, same => same[0].Class != "");
        var steps = known.SelectMany(same => same.Zip(same.Skip(1))).Where(step => IsInStudy(step.Second.FirstDay - 1)).ToArray();
        var holes = Array.FindAll(steps, step => step.Second.FirstDay > step.First.LastDay + days);
        if (holes.Length == 0 || holes.Length == steps.Length && rules.PeriodDays is null && days == 1) return MissingRows.Gap;

        var absent = holes.Sum(hole => (hole.Second.FirstDay - hole.First.LastDay - 1) / days);
        var neighbours = holes.Select(hole => Math.Min(hole.First.Count, hole.Second.Count)).Order().ToArray();
        var areZeros = holes.Length >= FewestAbsences && neighbours[neighbours.Length / 2] <= LargestNeighbour
            && known.All(same => same.All(row => row.Count != 0 || row.Entry != Entry.Counted))
            && holes.All(hole => hole.First.Entry == Entry.Counted);
        skipped.Warnings.Add(
            $"{new Location(path, holes[0].First.Line)}: {absent:N0} {(days == 1 ? "days" : "periods")} have no row, the first after this one. "
            + (areZeros
                ? "No row has a zero, and counts are small there, so they are read as zeros. Set missing_rows to \"zero\" or \"gap\"."
                : "They are left out as gaps. Set missing_rows to \"zero\" or \"gap\"; "
                    + "or period_days to \"since_last_row\", if the next row holds their counts."));
        return areZeros ? MissingRows.Zero : MissingRows.Gap;
    }

    private List<Observation> Zeros(List<Observation> rows, SortedSet<int> dates, int days, IReadOnlyList<Band> pooled)
    {
        var classes = rows.Where(row => row.Class != "").Select(row => (row.Class, row.Ages))
            .Union(pooled.Select(band => (Class: $"{band}", Ages: (Band?)band))).ToList();
        if (classes.Count > 1) classes.RemoveAll(own => own.Class == Observation.Everyone);
        List<Observation> zeros = [];
        foreach (var region in rows.GroupBy(row => row.Region))
        {
            var byDay = region.SelectMany(row => Enumerable.Range(row.FirstDay, row.Days), (row, day) => (row, day))
                .ToLookup(entry => entry.day, entry => entry.row);
            var latest = new Dictionary<string, Observation>();
            var start = dates.Min + (rules.Cumulative == true ? 0 : Math.Max(0, -dates.Min - FarthestBack) / days * days);
            for (var day = start; day <= Math.Min(dates.Max, horizon.Days); day += days)
            {
                var present = Enumerable.Range(day, days).SelectMany(own => byDay[own]).Distinct().ToList();
                foreach (var row in present) latest[row.Class] = row;

                // A total without its parts says that they are unknown, and not that they are zero.
                if (present.Exists(row => row.Class == Observation.Everyone && row.Count > 0) && present.TrueForAll(IsTotal)) continue;
                foreach (var (name, ages) in classes)
                {
                    if (present.Exists(row => row.Class == name || ages is { } own && row.Ages?.Overlaps(own) == true)) continue;
                    var before = latest.GetValueOrDefault(name);
                    var zero = new Observation(region.Key, name, ages, day, days, 0, (before ?? region.First()).Line);

                    // A running total stays what it was.
                    present.Add(rules.Cumulative == true && before is not null ? zero with { Count = before.Count, Entry = before.Entry } : zero);
                    zeros.Add(present[^1]);
                }
            }
        }

        return zeros;

        static bool IsTotal(Observation row) => row.Class == Observation.Everyone;
    }

    private void WarnOfWithheld(List<Observation> withheld)
    {
        if (withheld.Count == 0) return;
        skipped.Warnings.Add(
            $"{new Location(path, withheld.Min(row => row.Line))}: {withheld.Count:N0} counts, from this one on, are withheld as a bound or range. "
            + "They are left out as gaps, so the smallest counts are missing.");
    }
}
