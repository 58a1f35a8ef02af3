using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Cordon.Models.Numerics;

/// <summary>
/// Several numbers that the processor works on at once. Each operation rounds as it would on one number, so no result depends on the width.
/// A mask has all bits set in the lanes where it holds.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T operator &(T left, T right);

    static abstract T Load(ReadOnlySpan<double> values);

    static abstract T Min(T left, T right);

    static abstract T Max(T left, T right);

    static abstract T AtMost(T left, T right);

    static abstract T Select(T mask, T set, T other);

    static abstract bool AnyAbove(T left, T right);

    static abstract bool HaveSameBits(T left, T right);

    static abstract void Store(T lanes, Span<double> values);
}

/// <summary>The runtime's own width, which stops at 256 bits.</summary>
internal readonly struct UsualLanes(Vector<double> lanes) : ILanes<UsualLanes>
{
    private readonly Vector<double> all = lanes;

    public static int Count => Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator UsualLanes(double value) => new(Vector.Create(value));
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UsualLanes operator +(UsualLanes left, UsualLanes right) => new(left.all + right.all);
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UsualLanes operator -(UsualLanes left, UsualLanes right) => new(left.all - right.all);
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UsualLanes operator *(UsualLanes left, UsualLanes right) => new(left.all * right.all);
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UsualLanes operator /(UsualLanes left, UsualLanes right) => new(left.all / right.all);
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UsualLanes operator &(UsualLanes left, UsualLanes right) => new(left.all & right.all);
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UsualLanes Load(ReadOnlySpan<double> values) => new(Vector.Create(values));
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UsualLanes Min(UsualLanes left, UsualLanes right) => new(Vector.MinNative(left.all, right.all));
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UsualLanes Max(UsualLanes left, UsualLanes right) => new(Vector.MaxNative(left.all, right.all));
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UsualLanes AtMost(UsualLanes left, UsualLanes right) => new(Vector.LessThanOrEqual<double>(left.all, right.all));
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UsualLanes Select(UsualLanes mask, UsualLanes set, UsualLanes other) => new(Vector.ConditionalSelect(mask.all, set.all, other.all));
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyAbove(UsualLanes left, UsualLanes right) => Vector.GreaterThanAny(left.all, right.all);
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HaveSameBits(UsualLanes left, UsualLanes right) => Vector.AsVectorInt64(left.all) == Vector.AsVectorInt64(right.all);
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(UsualLanes lanes, Span<double> values) => lanes.all.CopyTo(values);
}

/// <summary>512 bits. Where the processor lacks them, these are slower than <see cref="UsualLanes"/>.</summary>
internal readonly struct WideLanes(Vector512<double> lanes) : ILanes<WideLanes>
{
    private readonly Vector512<double> all = lanes;

    public static bool AreFast => Vector512.IsHardwareAccelerated;

    public static int Count => Vector512<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator WideLanes(double value) => new(Vector512.Create(value));
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator +(WideLanes left, WideLanes right) => new(left.all + right.all);
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator -(WideLanes left, WideLanes right) => new(left.all - right.all);
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator *(WideLanes left, WideLanes right) => new(left.all * right.all);
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator /(WideLanes left, WideLanes right) => new(left.all / right.all);
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator &(WideLanes left, WideLanes right) => new(left.all & right.all);
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Load(ReadOnlySpan<double> values) => new(Vector512.Create(values));
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Min(WideLanes left, WideLanes right) => new(Vector512.MinNative(left.all, right.all));
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Max(WideLanes left, WideLanes right) => new(Vector512.MaxNative(left.all, right.all));
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes AtMost(WideLanes left, WideLanes right) => new(Vector512.LessThanOrEqual(left.all, right.all));
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Select(WideLanes mask, WideLanes set, WideLanes other) => new(Vector512.ConditionalSelect(mask.all, set.all, other.all));
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyAbove(WideLanes left, WideLanes right) => Vector512.GreaterThanAny(left.all, right.all);
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HaveSameBits(WideLanes left, WideLanes right) => left.all.AsInt64() == right.all.AsInt64();
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(WideLanes lanes, Span<double> values) => lanes.all.CopyTo(values);
}
