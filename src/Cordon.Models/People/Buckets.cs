using System.Runtime.InteropServices;
using Cordon.Models.Numerics;

namespace Cordon.Models.People;

/// <summary>Items grouped by an integer key, in one array.</summary>
/// <param name="starts">Where each key's items begin, then where the last key's end.</param>
internal readonly struct Buckets<T>(int[] starts, T[] items)
{
    public int Keys => starts.Length - 1;

    public ReadOnlySpan<T> All => items.AsSpan(0, starts[^1]);

    public ReadOnlySpan<T> this[int key] => items.AsSpan(starts[key], starts[key + 1] - starts[key]);

    /// <summary>Where a key's items stand among <see cref="All"/>.</summary>
    public (int First, int Count) RangeOf(int key) => (starts[key], starts[key + 1] - starts[key]);

    /// <summary>Says that keys will be looked up at random, very often.</summary>
    public void ExpectRandomReads()
    {
        LargePages.Prefer(starts);
        LargePages.Prefer(items);
    }

    /// <summary>Says that a key will be looked up soon.</summary>
    public void ExpectKey(int key) => Cache.Fetch(starts[key]);

    /// <summary>Says that a key's items will be read soon.</summary>
    public void ExpectItems(int key) => Cache.Fetch(MemoryMarshal.GetReference(this[key]));
}

internal static class Buckets
{
    /// <summary>Groups the numbers 0 to count − 1 by key, keeping their order.</summary>
    public static Buckets<int> Index(int count, int keys, Func<int, int> keyOf)
    {
        // Each key's entry moves from the end of its items to their start while they are filled in backwards.
        var (starts, items) = (new int[keys + 1], new int[count]);
        for (var i = 0; i < count; i++) starts[keyOf(i)]++;
        for (var key = 0; key < keys; key++) starts[key + 1] += starts[key];
        for (var i = count - 1; i >= 0; i--) items[--starts[keyOf(i)]] = i;
        return new Buckets<int>(starts, items);
    }

    /// <summary>
    /// Groups what <paramref name="list"/> adds, keeping its order. It is called twice, and must add the same both times.
    /// </summary>
    public static Buckets<T> Collect<T>(int keys, Action<Action<int, T>> list)
    {
        var starts = new int[keys + 1];
        list((key, _) => starts[key + 1]++);
        for (var key = 0; key < keys; key++) starts[key + 1] += starts[key];
        var items = new T[starts[keys]];
        var next = starts[..keys];
        list((key, item) => items[next[key]++] = item);
        return new Buckets<T>(starts, items);
    }
}
