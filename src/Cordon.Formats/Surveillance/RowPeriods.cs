using System.Text.RegularExpressions;
using Cordon.Formats.Files;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Surveillance;

/// <summary>The days that the rows of a table of counts stand for.</summary>
internal sealed partial class RowPeriods
{
    public const string Date = "date", Week = "week", Day = "day", Year = "year";
    private const int FarthestDay = 1_000_000, MostRemembered = 50_000;

    public static readonly string[] Roles = [Date, Week, Day, Year];

    private readonly TableReader table;
    private readonly Horizon horizon;
    private readonly Skipped skipped;
    private readonly string role;
    private readonly int column = TableReader.Absent, year = TableReader.Absent, daysBefore;

    // A line list has millions of rows, and few dates.
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> known =
        new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();

    private bool mayEndOnDate;

    /// <param name="across">Null unless the periods stand in the header.</param>
    public RowPeriods(TableReader table, SurveillanceRules rules, Horizon horizon, DatesAcross? across, Skipped skipped)
    {
        (this.table, this.horizon, this.skipped) = (table, horizon, skipped);
        role = across is not null ? across.AreWeeks ? Week : Date
            : table.RoleAmong(horizon.Start is null ? [Day, Date, Week] : [Date, Week, Day]) ?? Date;
        if (across is null) (column, year) = (table.Require(role), role == Week ? table.Find(Year) : TableReader.Absent);
        if (role != Day && horizon.Start is null)
            throw new InputException(table.Header, "the table has dates, but the study has no start_date", "Add start_date at the study's top");
        if (role == Week && rules.PeriodDays is not (null or 7))
            throw new InputException(table.Header, $"the rows are weeks, and period_days is {rules.PeriodDays}", "Remove period_days");

        var name = across is null ? table.Columns[column] : "";
        Days = role == Week ? 7 : rules.PeriodDays ?? 1;
        WeekStart = StartOf(rules.Weeks ?? (role == Week ? WeeksByName(name) : WeekKind.Iso));
        var datedBy = role == Week ? DatedBy.FirstDay : rules.DatedBy ?? DatedByName(name);
        daysBefore = datedBy switch { DatedBy.LastDay => Days - 1, DatedBy.NextDay => Days, _ => 0 };
        mayEndOnDate = role == Date && Days == 7 && rules.DatedBy is null && datedBy == DatedBy.FirstDay;
    }

    public int Days { get; }

    public DayOfWeek WeekStart { get; }

    public bool HasDates => role != Day;

    /// <summary>Whether only the study can say how long a row is.</summary>
    public bool AreOfUnknownLength => role != Week;

    public int[] Columns => [column, year];

    public static DayOfWeek StartOf(WeekKind? weeks) => weeks == WeekKind.Mmwr ? DayOfWeek.Sunday : DayOfWeek.Monday;

    /// <summary>Of the current row.</summary>
    /// <param name="mayLack">Whether a row without one gives null, and no error.</param>
    public int? FirstDay(bool mayLack)
    {
        var text = table[column];
        if (year == TableReader.Absent && known.TryGetValue(text, out var day)) return day;
        if (mayLack && !text.ContainsAnyInRange('0', '9')) return null;
        day = role == Day ? (int)Math.Clamp(table.Whole(column), -FarthestDay, FarthestDay) - daysBefore : FirstDay(DateOfRow());
        if (known.Dictionary.Count < MostRemembered) known[table[column]] = day;
        return day;
    }

    public int FirstDay(DateOnly date)
    {
        if (mayEndOnDate && date.DayOfWeek == DayOfWeek.Saturday)
        {
            skipped.Warnings.Add(
                $"{table.Here}: {date:O} is a Saturday, on which weeks often end, and is read as a week's first day. "
                + "Set dated_by to \"last_day\" or \"first_day\".");
        }

        mayEndOnDate = false;
        return date.DayNumber - horizon.Start!.Value.DayNumber - daysBefore;
    }

    private DateOnly DateOfRow()
    {
        if (role == Week && table[column].Length >= 8 && DateText.Read(table[column], DateOrder.Dmy) is not null)
            throw table.Error(column, "is a date, and not a week's number", "Map the column as columns.date, and give period_days = 7 and dated_by");
        if (role == Week) return table.Week(column, WeekStart, year);
        return !table.TryDate(column, out _) && DateText.Week(table[column]) is not null
            ? throw table.Error(column, "is not a date", $"If it is a week's number, map it as columns.week = \"{table.Columns[column]}\"")
            : table.Date(column);
    }

    private WeekKind WeeksByName(string name)
    {
        var isMmwr = name.Contains("mmwr", StringComparison.OrdinalIgnoreCase);
        if (!isMmwr && !name.Contains("epi", StringComparison.OrdinalIgnoreCase)) return WeekKind.Iso;
        skipped.Warnings.Add(
            $"{table.Header}: {Spelling.Quote(name)} is read as {(isMmwr ? "MMWR weeks, from Sunday" : "ISO weeks, from Monday")}. "
            + "Set weeks to \"iso\" or \"mmwr\".");
        return isMmwr ? WeekKind.Mmwr : WeekKind.Iso;
    }

    private DatedBy DatedByName(string name)
    {
        if (Days == 1 || !Ending().IsMatch(name)) return DatedBy.FirstDay;
        skipped.Warnings.Add(
            $"{table.Header}: by its name, {Spelling.Quote(name)} holds each period's last day, and is read so. "
            + "Set dated_by to \"last_day\" or \"first_day\".");
        return DatedBy.LastDay;
    }

    [GeneratedRegex(
        @"(^|[\W_]|week|period|date|woche|wochen)(end|ending|ended|ende|einde?|fin|final|fine|fim|bis|until|to|hasta|last)($|[\W_]|date|day|datum)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Ending();
}
