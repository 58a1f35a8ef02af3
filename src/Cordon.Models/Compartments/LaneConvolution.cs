using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cordon.Models.Numerics;

namespace Cordon.Models.Compartments;

/// <summary>
/// A <see cref="Convolution"/> with one history in each lane, and without its share. A search spends a third of its time in these loops,
/// so each checks its bounds once and then walks by reference.
/// </summary>
internal static class LaneConvolution
{
    /// <summary>The days that are worked out together.</summary>
    public const int Block = 4;

    /// <summary>The quantity on the last day of a history.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T On<T>(this Convolution curve, ReadOnlySpan<T> history, double atStart)
        where T : unmanaged, ILanes<T>
    {
        var day = history.Length - 1;
        var lags = Math.Min(curve.ByLag.Length, history.Length);
        return Finish<T>(curve, history, lags, FromStart(curve, day, atStart), default);
    }

    /// <summary>The same, to the bit, on the last <see cref="Block"/> days of a history. Each day is read once for them all.</summary>
    /// <returns>False, with nothing done, for a block in which the history comes to be as long as the curve.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryOnBlock<T>(this Convolution curve, ReadOnlySpan<T> history, double atStart, Span<T> values)
        where T : unmanaged, ILanes<T>
    {
        if (history.Length >= curve.ByLag.Length + Block - 1) OverAllLags(curve, history, atStart, values);
        else if (history.Length <= curve.ByLag.Length) OverAllDays(curve, history, atStart, values);
        else return false;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double FromStart(Convolution curve, int day, double atStart) =>
        (uint)day < (uint)curve.FromStart.Length ? atStart * curve.FromStart[day] : 0;

    // Adds the last so many days to two sums in turn, which the processor keeps side by side.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Finish<T>(Convolution curve, ReadOnlySpan<T> history, nint lags, T even, T odd)
        where T : unmanaged, ILanes<T>
    {
        ref var weight = ref MemoryMarshal.GetArrayDataReference(curve.ByLag);
        ref var oldest = ref MemoryMarshal.GetReference(history[^(int)lags..]);
        for (; lags >= 2; lags -= 2, oldest = ref Unsafe.Add(ref oldest, 2))
        {
            even += oldest * Unsafe.Add(ref weight, lags - 1);
            odd += Unsafe.Add(ref oldest, 1) * Unsafe.Add(ref weight, lags - 2);
        }

        return lags == 1 ? even + odd + oldest * weight : even + odd;
    }

    // Early in a run, each day of the block reaches back to day 0.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void OverAllDays<T>(Convolution curve, ReadOnlySpan<T> history, double atStart, Span<T> values)
        where T : unmanaged, ILanes<T>
    {
        var first = history.Length - Block;
        T even0 = FromStart(curve, first, atStart), even1 = FromStart(curve, first + 1, atStart), odd0 = default, odd1 = default;
        T even2 = FromStart(curve, first + 2, atStart), even3 = FromStart(curve, first + 3, atStart), odd2 = default, odd3 = default;
        var day = 0;
        for (; day < first; day += 2)
        {
            ref var weight = ref curve.ByLag[first - day - 1];
            T ofEven = history[day], ofOdd = history[day + 1];
            T second = Unsafe.Add(ref weight, 1), third = Unsafe.Add(ref weight, 2), fourth = Unsafe.Add(ref weight, 3);
            even0 += ofEven * second;
            even1 += ofEven * third;
            even2 += ofEven * fourth;
            even3 += ofEven * Unsafe.Add(ref weight, 4);
            odd0 += ofOdd * weight;
            odd1 += ofOdd * second;
            odd2 += ofOdd * third;
            odd3 += ofOdd * fourth;
        }

        values[0] = Finish(curve, history[..^3], first + 1 - day, even0, odd0);
        values[1] = Finish(curve, history[..^2], first + 2 - day, even1, odd1);
        values[2] = Finish(curve, history[..^1], first + 3 - day, even2, odd2);
        values[3] = Finish(curve, history, first + 4 - day, even3, odd3);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void OverAllLags<T>(Convolution curve, ReadOnlySpan<T> history, double atStart, Span<T> values)
        where T : unmanaged, ILanes<T>
    {
        var weights = curve.ByLag;
        ref var oldest = ref MemoryMarshal.GetReference(history[^(weights.Length + Block - 1)..]);
        var first = history.Length - Block;
        T even0 = FromStart(curve, first, atStart), even1 = FromStart(curve, first + 1, atStart), odd0 = default, odd1 = default;
        T even2 = FromStart(curve, first + 2, atStart), even3 = FromStart(curve, first + 3, atStart), odd2 = default, odd3 = default;
        var lag = weights.Length - 1;
        for (; lag >= 1; lag -= 2, oldest = ref Unsafe.Add(ref oldest, 2))
        {
            T ofEven = weights[lag], ofOdd = weights[lag - 1];
            T second = Unsafe.Add(ref oldest, 1), third = Unsafe.Add(ref oldest, 2), fourth = Unsafe.Add(ref oldest, 3);
            even0 += ofEven * oldest;
            even1 += ofEven * second;
            even2 += ofEven * third;
            even3 += ofEven * fourth;
            odd0 += ofOdd * second;
            odd1 += ofOdd * third;
            odd2 += ofOdd * fourth;
            odd3 += ofOdd * Unsafe.Add(ref oldest, 4);
        }

        values[0] = even0 + odd0;
        values[1] = even1 + odd1;
        values[2] = even2 + odd2;
        values[3] = even3 + odd3;
        for (var day = 0; day < Block && lag == 0; day++) values[day] += Unsafe.Add(ref oldest, day) * weights[0];
    }
}
