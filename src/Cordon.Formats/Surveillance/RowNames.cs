using Cordon.Models.People;

namespace Cordon.Formats.Surveillance;

/// <summary>Rows as a warning lists them.</summary>
internal static class RowNames
{
    private const int Most = 8;

    /// <summary>The latest ones, which matter most, each by its line and days.</summary>
    public static string Of(IEnumerable<Observation> rows, Horizon horizon) =>
        List([.. rows.OrderBy(row => row.FirstDay).Select(row => $"line {row.Line} ({Span(row.FirstDay, row.LastDay, horizon)})")]);

    public static string List(IReadOnlyList<string> names) =>
        string.Join(", ", names.TakeLast(Most)) + (names.Count > Most ? $", and {names.Count - Most} earlier" : "");

    public static string Span(int firstDay, int lastDay, Horizon horizon) =>
        firstDay == lastDay ? Show(firstDay, horizon) : $"{Show(firstDay, horizon)} to {Show(lastDay, horizon)}";

    private static string Show(int day, Horizon horizon) => horizon.DateOf(day) is { } date ? $"{date:O}" : $"day {day}";
}
