namespace Cordon.Models.People;

/// <summary>Numbers distinct texts in the order of their first appearance, without making a string of any.</summary>
internal sealed class LabelIndex
{
    public const int Unknown = -1;

    private readonly List<int> starts = [0];
    private char[] text = new char[64];

    // Open addressing. An entry is the hash in its high half and the label's number plus one in its low half.
    private long[] entries = new long[16];

    public int Count => starts.Count - 1;

    public ReadOnlySpan<char> this[int index] => text.AsSpan(starts[index], starts[index + 1] - starts[index]);

    public int Find(ReadOnlySpan<char> label) => (int)entries[Probe(label, string.GetHashCode(label))] - 1;

    /// <summary>The label's number; a new label gets the next one.</summary>
    public int Intern(ReadOnlySpan<char> label)
    {
        var hash = string.GetHashCode(label);
        var position = Probe(label, hash);
        if (entries[position] != 0) return (int)entries[position] - 1;

        var end = starts[^1] + label.Length;
        if (end > text.Length) Array.Resize(ref text, (int)Math.Min(Array.MaxLength, 2L * end));
        label.CopyTo(text.AsSpan(starts[^1]));
        starts.Add(end);
        entries[position] = (long)hash << 32 | (uint)Count;
        if (Count > entries.Length / 4 * 3) Grow();
        return Count - 1;
    }

    public Labels ToLabels() => new(text[..starts[^1]], [.. starts]);

    private int Probe(ReadOnlySpan<char> label, int hash)
    {
        var mask = entries.Length - 1;
        for (var position = hash & mask; ; position = (position + 1) & mask)
        {
            var entry = entries[position];
            if (entry == 0 || ((int)(entry >> 32) == hash && this[(int)entry - 1].SequenceEqual(label))) return position;
        }
    }

    private void Grow()
    {
        var larger = new long[entries.Length * 2];
        var mask = larger.Length - 1;
        foreach (var entry in entries)
        {
            if (entry == 0) continue;
            var position = (int)(entry >> 32) & mask;
            while (larger[position] != 0) position = (position + 1) & mask;
            larger[position] = entry;
        }

        entries = larger;
    }
}
