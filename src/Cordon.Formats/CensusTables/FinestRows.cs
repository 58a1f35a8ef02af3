using Cordon.Formats.Tables;

namespace Cordon.Formats.CensusTables;

/// <summary>Where rows are added up, tells those that are sums already, as OVERALL is beside each citizenship.</summary>
internal sealed class FinestRows
{
    private readonly TableReader table;
    private readonly int[] keys;
    private readonly TotalMarks marks;
    private readonly Dictionary<string, ulong> finest = [];

    /// <param name="keys">The columns whose cells say which rows are added.</param>
    public FinestRows(TableReader table, ClassColumns classes, params int[] keys)
    {
        (this.table, this.keys) = (table, [classes.Label, .. keys]);
        int[] taken = [.. classes.Columns, .. keys];
        marks = new TotalMarks(table, taken);
        using var rows = table.Reopen();
        var ahead = new TotalMarks(rows, taken);
        var unknown = new UnknownTotals<(string, int)>(rows, taken);
        int[] counts = [.. classes.Columns.Where(column => column != classes.Label)];
        while (rows.Read())
        {
            var (key, own) = (KeyOf(rows), ahead.OfRow());
            if (!finest.TryGetValue(key, out var best) || TotalMarks.Rank(own).CompareTo(TotalMarks.Rank(best)) < 0) finest[key] = own;
            foreach (var column in own == 0 ? counts : [])
            {
                if (rows.TryNumber(column, out var count, NumberKind.Count)) unknown.Add((key, column), count);
            }
        }

        unknown.RequireNone();
    }

    public bool IsSum() => marks.OfRow() != finest[KeyOf(table)];

    private string KeyOf(TableReader rows) => string.Join('\n', keys.Select(column => rows[column].IsEmpty ? "" : rows.Key(column)));
}
