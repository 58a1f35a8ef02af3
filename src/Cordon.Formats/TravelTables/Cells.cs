using Cordon.Formats.Matsim;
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

    /// <summary>A cell's text; empty when it is missing. pandas writes 12 as 12.0 in a column with gaps, and that is undone.</summary>
    public static ReadOnlySpan<char> Label(this TableReader table, int column)
    {
        var text = table[column];
        if (text is "" or "null" || table.IsMissing(column)) return [];
        return text is [_, .., '.' or ',', '0'] && !text[..^2].TrimStart('-').ContainsAnyExceptInRange('0', '9') ? text[..^2] : text;
    }

    public static ReadOnlySpan<char> Id(this TableReader table, int column) =>
        table.Label(column) is { IsEmpty: false } id ? id : table.Text(column);

    /// <summary>NaN when it is missing.</summary>
    public static double Optional(this TableReader table, int column) => table.Label(column).IsEmpty ? double.NaN : table.Number(column);

    public static Point Point(this TableReader table, int x, int y) => new(table.Optional(x), table.Optional(y));

    /// <summary>A time in seconds or as a clock shows it; NaN when it is missing or infinite.</summary>
    public static double Seconds(this TableReader table, int column)
    {
        var text = table.Label(column);
        if (MatsimTime.TryParse(text, out var seconds) && (double.IsNaN(seconds) || text.Contains(':'))) return seconds;
        return text.Contains(':') ? table.Time(column) : table.Number(column);
    }
}
