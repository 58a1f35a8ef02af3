using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cordon.Models.Numerics;

/// <summary>Vectors that begin on a cache line. In a plain array most wide ones straddle two, and each load or store takes twice as long.</summary>
internal readonly struct AlignedArray<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly byte[] bytes;
    private readonly int start, length;

    public AlignedArray(int length)
    {
        bytes = GC.AllocateArray<byte>(checked(length * Unsafe.SizeOf<T>() + CacheLine), pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(bytes, 0) & (CacheLine - 1));
        this.length = length;
    }

    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(bytes), start)), length);
    }
}
