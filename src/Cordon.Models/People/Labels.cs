namespace Cordon.Models.People;

/// <summary>An immutable column of texts in one buffer; millions of separate strings would take several times the memory.</summary>
internal sealed class Labels(char[] text, int[] starts)
{
    public int Count => starts.Length - 1;

    public ReadOnlySpan<char> this[int index] => text.AsSpan(starts[index], starts[index + 1] - starts[index]);

    public string Text(int index) => this[index].ToString();

    public Labels Pick(IEnumerable<int> indices)
    {
        var picked = new LabelIndex();
        foreach (var index in indices) picked.Intern(this[index]);
        return picked.ToLabels();
    }
}
