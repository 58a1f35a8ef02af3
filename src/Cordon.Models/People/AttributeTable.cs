namespace Cordon.Models.People;

/// <summary>The ids and attributes of persons, or of places.</summary>
/// <param name="noun">"person" or "place", for messages.</param>
internal sealed class AttributeTable(string noun, Labels ids, IReadOnlyList<AttributeColumn> columns)
{
    public int Count => Ids.Count;

    public Labels Ids { get; } = ids;

    public IReadOnlyList<AttributeColumn> Columns { get; } = columns;

    public AttributeColumn? Find(string name) =>
        Columns.FirstOrDefault(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>A column that has a value in every row.</summary>
    public AttributeColumn Complete(string name)
    {
        var column = Find(name) ?? throw new InputException(
            null, $"no {noun} has an attribute {Spelling.Quote(name)}", Spelling.Suggest(name, [.. Columns.Select(known => known.Name)]));
        var gap = column.Codes.IndexOf(AttributeColumn.Missing);
        if (gap < 0) return column;
        throw new InputException(
            null,
            $"column '{column.Name}' has no value for {Describe(gap)} ({column.Codes.Count(AttributeColumn.Missing)} in all)",
            "Fill the column, or do without it here");
    }

    /// <summary>A column that has a number in every row.</summary>
    public AttributeColumn Numeric(string name)
    {
        var column = Complete(name);
        for (var row = 0; row < Count; row++)
        {
            if (!double.IsNaN(column.Number(row))) continue;
            throw new InputException(
                null,
                $"column '{column.Name}' holds {Spelling.Quote(column.Text(row))} for {Describe(row)}, not a number",
                "Give numbers in that column, or do without it here");
        }

        return column;
    }

    /// <summary>A row, for messages.</summary>
    public string Describe(int row) => $"{noun} {Spelling.Quote(Ids[row])}";

    /// <summary>For each row of another table, the row of this one whose id it holds in a column.</summary>
    public AttributeTable LookUp(AttributeTable others, string key)
    {
        var (column, rowOf) = (others.Complete(key), Enumerable.Range(0, Count).ToDictionary(Ids.Text).GetAlternateLookup<ReadOnlySpan<char>>());
        var rows = new int[others.Count];
        for (var other = 0; other < rows.Length; other++)
        {
            if (rowOf.TryGetValue(column.Text(other), out rows[other])) continue;
            throw new InputException(
                null, $"the zones have no {noun} {Spelling.Quote(column.Text(other))}, that of {others.Describe(other)}", "Add a row for it");
        }

        return new AttributeTable($"the {noun} of", others.Ids, [.. Columns.Select(own => own.Pick(rows))]);
    }

    public AttributeTable Pick(IReadOnlyList<int> rows) => new(noun, Ids.Pick(rows), [.. Columns.Select(column => column.Pick(rows))]);
}
