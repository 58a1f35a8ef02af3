using System.Text.RegularExpressions;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Surveillance;

/// <summary>Reads counts by day or by week, in total or by age class or group, for one region or several.</summary>
internal sealed partial class SurveillanceReader(TableSource source, SurveillanceRules rules, Horizon horizon)
{
    private const string Count = "count", Region = "region";

    public static readonly string[] Roles = [Count, .. RowPeriods.Roles, .. RowClasses.Roles, Region];

    private readonly Skipped skipped = new(source.Path);

    public IReadOnlyList<string> Warnings => skipped.Warnings;

    /// <summary>Whether the table that was read has dates, and not days' numbers.</summary>
    public bool HasDates { get; private set; }

    public IEnumerable<string> Notes => skipped.Notes;

    /// <summary>The rows that lie wholly within the study's days. Those of a table without regions have an empty one.</summary>
    public Observation[] Read()
    {
        using var table = TableReader.Open(source, Count, rules.Series, RowPeriods.Date, RowPeriods.Week, RowPeriods.Day);
        var across = rules.CountsRows || source.Columns.ContainsKey(Count) ? null : DatesAcross.In(table, source, rules);
        var count = across is not null || rules.CountsRows ? TableReader.Absent
            : table.Find(Count) == TableReader.Absent && table.Find(rules.Series) is >= 0 and var named ? named
            : RequireCount(table);
        var periods = new RowPeriods(table, rules, horizon, across, skipped);
        var classes = new RowClasses(table, rules);
        var region = rules.Regions.Count > 0 ? table.Find(Region) : TableReader.Absent;
        var sums = new RowSums(table, source, rules, [count, region, classes.Column, .. periods.Columns, .. across?.Positions ?? []]);
        SortedSet<int> dates = [];
        while (table.Read())
        {
            var place = region == TableReader.Absent ? "" : RegionOf(table, region);
            skipped.If(place is null, "of other regions");
            if (place is null && rules.MissingRows != MissingRows.Zero && !rules.CountsRows) continue;
            if (across is null) Take(place, periods.FirstDay(mayLack: place is null || rules.CountsRows || table.LacksCount(count)), count);
            else foreach (var (column, date) in across.Columns) Take(place, periods.FirstDay(date), column);
        }

        HasDates = periods.HasDates;
        skipped.Assume(table.Assumptions.Concat(classes.Assumptions), table.Doubt);
        var rows = new AbsentRows(source.Path, rules, horizon, skipped).Fill(sums.Rows(), dates, periods.Days, classes.Pooled);
        var heading = count == TableReader.Absent ? rules.Series : table.Columns[count];
        var kept = new Periods(source.Path, rules, horizon, skipped, periods.WeekStart).Tidy(rows, heading, periods.AreOfUnknownLength);
        return kept.Length > 0 || rules.AsOf < int.MaxValue ? kept : throw new InputException(
            new Location(source.Path),
            $"no rows of {rules.Series} are left{skipped.Summary}",
            "Check the study's start_date, days and regions, and the table's columns and where");

        void Take(string? place, int? firstDay, int cell)
        {
            if (firstDay is not { } day)
            {
                if (place is not null && rules.CountsRows) skipped.Undated(table.Here);
                else skipped.If(place is not null, "without a count");
                return;
            }

            if (day + periods.Days - 1 > rules.AsOf) return;
            dates.Add(day);
            if (place is null) return;
            var (entry, value) = rules.CountsRows ? (Entry.Counted, 1) : CountIn(table, cell);
            if (classes.OfRow(mayLack: entry != Entry.Counted) is var (name, ages))
                sums.Add(new Observation(place, name, ages, day, periods.Days, value, table.Here.Line) { Entry = entry });
            else skipped.If(true, "without a count");
        }
    }

    private static int RequireCount(TableReader table)
    {
        try
        {
            return table.Require(Count);
        }
        catch (InputException error) when (table.Find(Count) == TableReader.Absent)
        {
            throw new InputException(table.Header, "there is no column 'count'", $"{error.Remedy}. If each row is one case, set count_rows = true");
        }
    }

    private (Entry Entry, double Count) CountIn(TableReader table, int column)
    {
        if (table.LacksCount(column)) return (Entry.Empty, 0);
        if (Withheld().IsMatch(table[column])) return (Entry.Withheld, 0);
        var value = table.Number(column, NumberKind.Count);
        return value is not (> -1e12 and < 1e12) || value < 0 && rules.Cumulative == true
            ? throw table.Error(column, "is no count", "Correct it, or leave the cell empty as a gap")
            : (Entry.Counted, value);
    }

    private string? RegionOf(TableReader table, int column)
    {
        var (text, key) = table[column].IsEmpty ? ("", "") : (table[column].ToString(), table.Key(column));
        return rules.Regions.FirstOrDefault(name => name.Equals(text, StringComparison.OrdinalIgnoreCase) || name == key);
    }

    [GeneratedRegex(
        """
        ^( ([<>≤≥＜]=?|=<|(less|fewer)\ than|under|below|up\ to|weniger\ als|unter|moins\ de|meno\ di|menos\ de|minder\ dan)\s*[0-9]+\**
        | \[?[0-9]+\s*([-–—~]|\.\.|to|bis|à|a|tot)\s*<?[0-9]+\]?
        | [0-9]+\ (or\ (less|fewer)|oder\ weniger|ou\ moins|o\ menos)
        | suppr.* | withheld | masked | redacted | confiden.* | geheim | secret | \[?[cs]\]? | \*+ | [~^] )$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex Withheld();
}
