using Cordon.Formats.Matsim;
using Cordon.Formats.Normalising;
using Cordon.Formats.Tables;
using Cordon.Models.People;

namespace Cordon.Formats.TravelTables;

/// <summary>Reads the columns of transport models' tables, whose names change between models and versions.</summary>
internal static class Cells
{
    // The first name of each list is the role that a study's `columns` maps.
    public static readonly string[] Person = ["person", "person_id", "PERID", "agent_id", "pid"];
    public static readonly string[] Household = ["household", "household_id", "HHID", "hh_id", "hid"];

    /// <summary>The first of these columns that the table has.</summary>
    public static int FindAny(this TableReader table, params string[] names) =>
        names.Select(table.Find).FirstOrDefault(column => column != TableReader.Absent, TableReader.Absent);

    public static bool Has(this TableReader table, params string[] names) => table.FindAny(names) != TableReader.Absent;

    public static int RequireAny(this TableReader table, params string[] names) =>
        table.Has(names) ? table.FindAny(names) : table.Require(names[0]);

    /// <summary>Moves to the next row. At the table's end it hands on what the table's reader assumed.</summary>
    public static bool Next(this TableReader table, Diary diary)
    {
        diary.Cancellation.ThrowIfCancellationRequested();
        if (table.Read()) return true;
        diary.Findings.Warnings.AddRange(table.Assumptions);
        return false;
    }

    /// <summary>An id that may be missing, and is then empty.</summary>
    public static ReadOnlySpan<char> Label(this TableReader table, int column) => table.IsBlank(column) ? [] : table.Identifier(column);

    /// <summary>NaN when it is missing.</summary>
    public static double Optional(this TableReader table, int column) =>
        table.IsBlank(column) ? double.NaN : table.Number(column, NumberKind.Measure);

    public static Point Point(this TableReader table, int x, int y) => new(table.Optional(x), table.Optional(y));

    /// <summary>A time in seconds or as a clock shows it; NaN when it is missing or infinite.</summary>
    public static double Seconds(this TableReader table, int column)
    {
        var text = table.IsBlank(column) ? [] : table[column];
        if (MatsimText.TryTime(text, out var seconds) && (double.IsNaN(seconds) || text.Contains(':'))) return seconds;
        return text.Contains(':') ? table.Time(column) : table.Number(column, NumberKind.Measure);
    }

    private static bool IsBlank(this TableReader table, int column) => table[column] is "" or "null" || table.IsMissing(column);
}
