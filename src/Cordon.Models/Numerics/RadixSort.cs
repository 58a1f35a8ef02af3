namespace Cordon.Models.Numerics;

/// <summary>Something that is sorted by a number that is not negative.</summary>
internal interface IKeyed
{
    int Key { get; }
}

/// <summary>A stable sort by a few passes over the items. It has no comparisons for the processor to guess at.</summary>
internal static class RadixSort
{
    private const int DigitBits = 8, Digits = 1 << DigitBits;

    /// <param name="spare">Working memory of the same length.</param>
    /// <returns>Whichever of the two holds the sorted items.</returns>
    public static Span<T> Sorted<T>(Span<T> items, Span<T> spare, int highestKey)
        where T : struct, IKeyed
    {
        Span<int> next = stackalloc int[Digits + 1];
        for (var shift = 0; shift < 32 && highestKey >> shift > 0 && items.Length > 1; shift += DigitBits)
        {
            next.Clear();
            foreach (ref var item in items) next[1 + (item.Key >> shift & Digits - 1)]++;
            for (var digit = 0; digit < Digits; digit++) next[digit + 1] += next[digit];
            foreach (ref var item in items) spare[next[item.Key >> shift & Digits - 1]++] = item;
            var sorted = spare;
            spare = items;
            items = sorted;
        }

        return items;
    }
}
