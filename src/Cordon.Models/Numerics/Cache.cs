using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Cordon.Models.Numerics;

/// <summary>Asks the processor for memory that is needed soon, so that many fetches overlap. It changes no result.</summary>
internal static class Cache
{
    public const int LineBytes = 64;

    /// <summary>In a loop, so many items ahead is early enough to ask.</summary>
    public const int Ahead = 16;

    // A prefetch never faults, so it does no harm if the collector has moved the item.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Fetch<T>(in T item)
    {
        if (Sse.IsSupported) Sse.Prefetch0(Unsafe.AsPointer(ref Unsafe.AsRef(in item)));
    }
}
