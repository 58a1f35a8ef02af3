using Cordon.Models;

namespace Cordon.Formats.Tables;

/// <summary>Finds a word for a total that Cordon does not know: its rows hold exactly half of every sum.</summary>
/// <param name="taken">The columns that have a role.</param>
internal sealed class UnknownTotals<TSum>(TableReader table, int[] taken)
    where TSum : notnull
{
    // A column with more values holds places or ids. With fewer sums, or smaller ones, half could be chance.
    private const int MostValues = 30, FewestSums = 8, LeastCount = 4;

    private readonly Dictionary<TSum, double> all = [];
    private readonly (int Column, Dictionary<string, (Location At, Dictionary<TSum, double> BySum)> Values)[] columns =
    [
        .. Enumerable.Range(0, table.Columns.Count).Except(taken)
            .Select(column => (column, new Dictionary<string, (Location, Dictionary<TSum, double>)>())),
    ];

    /// <summary>Notes a count of the table's current row, and the sum that it goes into.</summary>
    public void Add(TSum sum, double count)
    {
        all[sum] = all.GetValueOrDefault(sum) + count;
        foreach (var (column, values) in columns.Where(own => own.Values.Count <= MostValues))
        {
            var text = table[column].ToString();
            if (!values.TryGetValue(text, out var value)) values[text] = value = (table.Here, []);
            value.BySum[sum] = value.BySum.GetValueOrDefault(sum) + count;
        }
    }

    public void RequireNone()
    {
        var telling = all.Where(sum => sum.Value >= LeastCount).ToArray();
        var halves =
            from column in columns
            where telling.Length >= FewestSums && column.Values.Count is > 2 and <= MostValues
            from value in column.Values
            where telling.All(sum => 2 * value.Value.BySum.GetValueOrDefault(sum.Key) == sum.Value)
            select new InputException(
                value.Value.At,
                $"the rows with {Spelling.Quote(value.Key)} in column {Spelling.Quote(table.Columns[column.Column])} are the sum of the others, "
                + "so add_rows would count them twice",
                "Pick them, or the others, with `where`");
        if (halves.FirstOrDefault() is { } error) throw error;
    }
}
