using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Tables;

/// <summary>Reads a table with one row for each date, or for each day's number.</summary>
internal static class DatedColumns
{
    /// <summary>For each column, the values that it has, by the study's day. Days before the start are negative.</summary>
    public static Dictionary<string, SortedList<int, double>> Read(
        TableSource source, string[] names, Horizon horizon, Func<TableReader, int, double> read)
    {
        using var table = TableReader.Open(source, names);
        var byNumber = table.Find("day") != TableReader.Absent && (horizon.Start is null || table.Find("date") == TableReader.Absent);
        var (key, columns) = (table.Require(byNumber ? "day" : "date"), Array.ConvertAll(names, table.Require));
        if (!byNumber && horizon.Start is null)
            throw new InputException(table.Header, "the table has dates, but the study has no start_date", "Add start_date at the study's top");
        var (series, lines) = (names.ToDictionary(name => name, _ => new SortedList<int, double>()), new Dictionary<int, long>());
        while (table.Read())
        {
            var day = byNumber ? int.CreateSaturating(table.Whole(key)) : table.Date(key).DayNumber - horizon.Start!.Value.DayNumber;
            if (!lines.TryAdd(day, table.Here.Line))
                throw table.Error(key, $"stands on line {lines[day]} too", "Pick one region's rows, as in where = { region = \"north\" }");
            foreach (var (name, column) in names.Zip(columns))
            {
                if (!table.IsMissing(column)) series[name][day] = read(table, column);
            }
        }

        return series;
    }
}
