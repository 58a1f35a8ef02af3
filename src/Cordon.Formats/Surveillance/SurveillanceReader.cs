using System.Text.RegularExpressions;
using Cordon.Formats.CensusTables;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Surveillance;

/// <summary>Reads counts by day or by ISO week, in total or by age class or group, for one region or several.</summary>
internal sealed partial class SurveillanceReader(TableSource source, SurveillanceRules rules, Horizon horizon)
{
    private const string Count = "count", Date = "date", Week = "week", Day = "day", Age = "age", Group = "group", Region = "region";
    private const int FarthestDay = 1_000_000;

    public static readonly string[] Roles = [Count, Date, Week, Day, Age, Group, Region];

    private readonly Skipped skipped = new(source.Path);

    public IReadOnlyList<string> Warnings => skipped.Warnings;

    /// <summary>Whether the table that was read has dates, and not days' numbers.</summary>
    public bool HasDates { get; private set; }

    public IEnumerable<string> Notes => skipped.Notes;

    /// <summary>The rows that lie wholly within the study's days. Those of a table without regions have an empty one.</summary>
    public Observation[] Read()
    {
        using var table = TableReader.Open(source, Count, rules.Series, Date, Week, Day);
        var count = table.Find(Count) == TableReader.Absent && table.Find(rules.Series) is >= 0 and var named ? named : table.Require(Count);
        var time = Choose(table, horizon.Start is null ? [Day, Date, Week] : [Date, Week, Day]) ?? Date;
        var (when, by, region) = (table.Require(time), Choose(table, [Age, Group]), rules.Regions.Count > 0 ? table.Find(Region) : -1);
        if (time != Day && horizon.Start is null)
            throw new InputException(table.Header, "the table has dates, but the study has no start_date", "Add start_date at the study's top");
        if (time == Week && rules.PeriodDays is not (null or 7))
            throw new InputException(table.Header, $"the rows are weeks, and period_days is {rules.PeriodDays}", "Remove period_days");

        var (rows, who, days) = (new List<Observation>(), by is null ? -1 : table.Require(by), time == Week ? 7 : rules.PeriodDays ?? 1);
        var daysBefore = time == Week ? 0 : DatedByOf(table, when, days) switch { DatedBy.LastDay => days - 1, DatedBy.NextDay => days, _ => 0 };
        HasDates = time != Day;
        while (table.Read())
        {
            if (skipped.If((region < 0 ? "" : RegionOf(table, region)) is var place && place is null, "of other regions")
                || skipped.If(table.IsMissing(count), "without a count"))
            {
                continue;
            }

            var firstDay = DayOf(table, when, time) - daysBefore;
            if (firstDay + days - 1 > rules.AsOf) continue;
            var value = table.Number(count, NumberKind.Count);
            if (value is not (> -1e12 and < 1e12) || value < 0 && rules.Cumulative == true)
                throw table.Error(count, "is no count", "Correct it, or leave the cell empty as a gap");
            var (name, ages) = ClassOf(table, who, by);
            rows.Add(new Observation(place!, name, ages, firstDay, days, value, table.Here.Line));
        }

        skipped.Assume(table.Assumptions);
        var periods = new Periods(source.Path, rules, horizon, skipped);
        var kept = periods.Tidy(rows, table.Columns[count], isDated: time != Week);
        return kept.Length > 0 || rules.AsOf < int.MaxValue ? kept : throw new InputException(
            new Location(source.Path),
            $"no rows of {rules.Series} are left{skipped.Summary}",
            "Check the study's start_date, days and regions, and the table's columns and where");
    }

    // A column that the study maps comes before one that only has the name.
    private string? Choose(TableReader table, string[] roles) =>
        Array.Find(roles, source.Columns.ContainsKey) ?? Array.Find(roles, role => table.Find(role) != TableReader.Absent);

    private DatedBy DatedByOf(TableReader table, int column, int days)
    {
        if (rules.DatedBy is not null || days == 1 || !Ending().IsMatch(table.Columns[column])) return rules.DatedBy ?? DatedBy.FirstDay;
        skipped.Warnings.Add(
            $"{table.Header}: by its name, {Spelling.Quote(table.Columns[column])} holds each period's last day, and is read so. "
            + "Set dated_by to \"last_day\" or \"first_day\".");
        return DatedBy.LastDay;
    }

    private string? RegionOf(TableReader table, int column)
    {
        var (text, key) = table[column].IsEmpty ? ("", "") : (table[column].ToString(), table.Key(column));
        return rules.Regions.FirstOrDefault(name => name.Equals(text, StringComparison.OrdinalIgnoreCase) || name == key);
    }

    private int DayOf(TableReader table, int column, string role)
    {
        if (role == Day) return (int)Math.Clamp(table.Whole(column), -FarthestDay, FarthestDay);
        if (role == Date && !table.TryDate(column, out _) && Files.DateText.Week(table[column]) is not null)
            throw table.Error(column, "is not a date", $"If it is an ISO week, map it as columns.week = \"{table.Columns[column]}\"");
        return (role == Week ? table.Week(column) : table.Date(column)).DayNumber - horizon.Start!.Value.DayNumber;
    }

    // An empty name stands for unknown.
    private static (string Name, Band? Ages) ClassOf(TableReader table, int column, string? role)
    {
        var text = table[column].ToString();
        if (role is null || Total().IsMatch(text)) return (Observation.Everyone, null);
        if (table.IsMissing(column) || Unknown().IsMatch(text) || role == Age && !text.Any(char.IsAsciiDigit)) return ("", null);
        if (role == Group) return (table.Identifier(column).ToString(), null);
        return ClassLabel.Parse(table.Identifier(column).ToString()) is { } band && !Month().IsMatch(text)
            ? (band.ToString(), band)
            : throw table.Error(column, "is no age class", "Write it as 10-19 or 80+, and keep a spreadsheet from turning it into a date");
    }

    [GeneratedRegex(@"(^|[\W_]|week|period|date|woche|wochen)(end|ending|ended|ende|fin|fine|bis|last)($|[\W_]|date|day)", RegexOptions.IgnoreCase)]
    private static partial Regex Ending();

    [GeneratedRegex("^(all|all ages|total|totale|alle|gesamt|insgesamt|tous|tutti)$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    [GeneratedRegex("^(unknown|unbekannt|inconnu|sconosciuto)$", RegexOptions.IgnoreCase)]
    private static partial Regex Unknown();

    [GeneratedRegex(@"\b(jan|feb|mar|mär|apr|may|mai|jun|jul|aug|sep|oct|okt|nov|dec|dez)", RegexOptions.IgnoreCase)]
    private static partial Regex Month();
}
