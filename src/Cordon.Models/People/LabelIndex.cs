using System.Runtime.InteropServices;
using Cordon.Models.Numerics;

namespace Cordon.Models.People;

/// <summary>Numbers distinct texts in the order of their first appearance, without making a string of any.</summary>
internal sealed class LabelIndex
{
    public const int Unknown = -1;

    // Odd, so that probing reaches every entry, and long enough to leave a run of ten neighbouring ids.
    private const int Stride = 11;

    // Differs between runs, so that no file can be made to collide. It never shows in a result.
    private static readonly ulong Seed = (ulong)Random.Shared.NextInt64();

    private int[] starts = new int[16];
    private char[] text = new char[64];

    // Open addressing. An entry is the hash in its high half and the label's number plus one in its low half.
    private long[] entries = new long[16];

    // Only a hint, so threads that find labels at the same time may overwrite it.
    private int latest;

    // The hashes of the latest labels that were announced.
    private readonly int[] expected = new int[Cache.Ahead];
    private uint calls;

    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int index] => text.AsSpan(starts[index], starts[index + 1] - starts[index]);

    public int Find(ReadOnlySpan<char> label)
    {
        // Files list the same label, or the next one, again and again; and a look into a large table misses the cache.
        var near = latest;
        if (near < Count && this[near].SequenceEqual(label)) return near;
        var found = near + 1 < Count && this[near + 1].SequenceEqual(label) ? near + 1 : (int)entries[Probe(label, Hash(label))] - 1;
        if (found != Unknown) latest = found;
        return found;
    }

    /// <summary>The label's number; a new label gets the next one.</summary>
    public int Intern(ReadOnlySpan<char> label)
    {
        var hash = Hash(label);
        var position = Probe(label, hash);
        if (entries[position] != 0) return (int)entries[position] - 1;

        var end = starts[Count] + label.Length;
        if (end > text.Length) Array.Resize(ref text, (int)Math.Min(Array.MaxLength, 3L * end / 2));
        if (Count + 1 == starts.Length) Array.Resize(ref starts, 2 * starts.Length);
        label.CopyTo(text.AsSpan(starts[Count]));
        starts[++Count] = end;
        entries[position] = (long)hash << 32 | (uint)Count;
        if (Count > entries.Length / 2) Grow();
        return Count - 1;
    }

    /// <summary>
    /// Says that a label will be looked up after some more. A look-up reads three places in turn, so each call also takes two earlier
    /// labels one step further.
    /// </summary>
    public void Expect(ReadOnlySpan<char> label)
    {
        const int Lag = Cache.Ahead / 4;
        var mask = entries.Length - 1;
        expected[calls % Cache.Ahead] = Hash(label);
        Cache.Fetch(entries[expected[calls % Cache.Ahead] & mask]);
        Cache.Fetch(starts[Likely(Lag)]);
        Cache.Fetch(text[Math.Min(starts[Likely(2 * Lag)], text.Length - 1)]);
        calls++;

        int Likely(uint callsAgo) => Math.Max(0, (int)entries[expected[(calls - callsAgo) % Cache.Ahead] & mask] - 1);
    }

    public Labels ToLabels() => new(text[..starts[Count]], starts[..(Count + 1)]);

    /// <summary>Forgets all labels, and lets their memory go.</summary>
    public void Clear() => (starts, text, entries, latest, Count) = (new int[16], new char[64], new long[16], 0, 0);

    // The last character is added after the mixing, so that ids which count upwards lie side by side, in one line of the cache.
    private static int Hash(ReadOnlySpan<char> label)
    {
        if (label.IsEmpty) return 0;
        var head = label[..^1];
        var (hash, rest) = (Seed + (ulong)label.Length, 0UL);
        foreach (var four in MemoryMarshal.Cast<char, ulong>(head)) hash = Mix(hash ^ four);
        foreach (var letter in head[(head.Length & ~3)..]) rest = rest << 16 | letter;
        return (int)Mix(Mix(hash) ^ rest) + label[^1];
    }

    private static ulong Mix(ulong value)
    {
        var product = value * 0x9E3779B97F4A7C15;
        return product ^ product >> 32;
    }

    private int Probe(ReadOnlySpan<char> label, int hash)
    {
        var mask = entries.Length - 1;
        for (int position = hash & mask, step = 1; ; position = (position + Stride * step++) & mask)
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
            for (var step = 1; larger[position] != 0; step++) position = (position + Stride * step) & mask;
            larger[position] = entry;
        }

        entries = larger;
    }
}
