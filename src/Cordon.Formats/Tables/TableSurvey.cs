namespace Cordon.Formats.Tables;

/// <summary>A second pass over a table, made only when a cell cannot be read by itself, and only as far as needed.</summary>
internal sealed class TableSurvey(TableBody body, int columns, bool withDates) : IDisposable
{
    private readonly ColumnFacts[] facts = [.. Enumerable.Range(0, columns).Select(_ => new ColumnFacts())];
    private bool isDone;

    /// <summary>The facts of every column, from all rows.</summary>
    public IReadOnlyList<ColumnFacts> All
    {
        get
        {
            while (!isDone) Advance();
            return facts;
        }
    }

    /// <summary>A column's facts, from as many rows as it takes to make them enough.</summary>
    public ColumnFacts Until(int column, Func<ColumnFacts, bool> isEnough)
    {
        while (!isDone && !isEnough(facts[column])) Advance();
        return facts[column];
    }

    public void Dispose() => body.Dispose();

    private void Advance()
    {
        isDone = !body.MoveNext();
        for (var column = 0; column < facts.Length && !isDone; column++)
        {
            if (body.Rows.TryStored(column, out var number)) facts[column].AddStored(number);
            else facts[column].Add(body.Rows[column], withDates);
        }
    }
}
