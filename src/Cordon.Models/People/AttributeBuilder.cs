namespace Cordon.Models.People;

/// <summary>Collects one attribute, row by row in any order. Rows that get no value are missing.</summary>
internal sealed class AttributeBuilder(string name)
{
    private readonly LabelIndex values = new();
    private readonly ChunkedList<int> codes = new();

    public string Name { get; } = name;

    /// <summary>Sets the row's text; numbers are written with a decimal point. Empty text is no value.</summary>
    public void Set(int row, ReadOnlySpan<char> text)
    {
        if (text.IsEmpty) return;
        Pad(row + 1);
        codes[row] = values.Intern(text);
    }

    public AttributeColumn Build(int rows)
    {
        Pad(rows);
        return new AttributeColumn(Name, codes.ToArray(), values.ToLabels());
    }

    private void Pad(int rows)
    {
        while (codes.Count < rows) codes.Add(AttributeColumn.Missing);
    }
}
