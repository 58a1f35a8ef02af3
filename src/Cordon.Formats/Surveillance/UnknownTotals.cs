using Cordon.Formats.Tables;
using Cordon.Models;

namespace Cordon.Formats.Surveillance;

/// <summary>Finds a word for a total that Cordon does not know: its rows hold exactly half of what is added up, on every date.</summary>
/// <param name="taken">The columns that have a role.</param>
internal sealed class UnknownTotals(TableReader table, int[] taken)
{
    // A column with more values holds places or ids. On fewer dates, or with smaller counts, half could be chance.
    private const int MostValues = 30, FewestDates = 8, LeastCount = 4;

    private readonly Dictionary<int, double> all = [];
    private readonly (int Column, Dictionary<string, (Location At, Dictionary<int, double> ByDay)> Values)[] columns =
    [
        .. Enumerable.Range(0, table.Columns.Count).Except(taken)
            .Select(column => (column, new Dictionary<string, (Location, Dictionary<int, double>)>())),
    ];

    /// <summary>Notes the count of the table's current row.</summary>
    public void Add(Observation row)
    {
        all[row.FirstDay] = all.GetValueOrDefault(row.FirstDay) + row.Count;
        foreach (var (column, values) in columns.Where(own => own.Values.Count <= MostValues))
        {
            var text = table[column].ToString();
            if (!values.TryGetValue(text, out var value)) values[text] = value = (table.Here, []);
            value.ByDay[row.FirstDay] = value.ByDay.GetValueOrDefault(row.FirstDay) + row.Count;
        }
    }

    public void RequireNone()
    {
        var telling = all.Where(day => day.Value >= LeastCount).ToArray();
        var halves =
            from column in columns
            where telling.Length >= FewestDates && column.Values.Count is > 2 and <= MostValues
            from value in column.Values
            where telling.All(day => 2 * value.Value.ByDay.GetValueOrDefault(day.Key) == day.Value)
            select new InputException(
                value.Value.At,
                $"the rows with {Spelling.Quote(value.Key)} in column {Spelling.Quote(table.Columns[column.Column])} are the sum of the others, "
                + "so add_rows would count them twice",
                "Pick them, or the others, with `where`");
        if (halves.FirstOrDefault() is { } error) throw error;
    }
}
