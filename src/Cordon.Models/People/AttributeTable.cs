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
            $"column '{column.Name}' has no value for {noun} {Spelling.Quote(Ids[gap])} ({column.Codes.Count(AttributeColumn.Missing)} in all)",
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
                $"column '{column.Name}' holds {Spelling.Quote(column.Text(row))} for {noun} {Spelling.Quote(Ids[row])}, not a number",
                "Give numbers in that column, or do without it here");
        }

        return column;
    }

    public AttributeTable Pick(IReadOnlyList<int> rows) => new(noun, Ids.Pick(rows), [.. Columns.Select(column => column.Pick(rows))]);
}
