using System.Runtime.CompilerServices;

namespace Cordon.Models.Numerics;

/// <summary>Functions made of the four operations alone, so that they have the same bits at every width and on every processor.</summary>
internal static class LaneFunctions
{
    /// <summary>A divisor that stands in for 0.</summary>
    public const double Tiny = 1e-300;

    private static ReadOnlySpan<double> TwoToThe => [1, 2, 4, 8, 16, 32, 64, 128, 256];

    private static ReadOnlySpan<double> HalfToThe => [1, 1.0 / 2, 1.0 / 4, 1.0 / 8, 1.0 / 16, 1.0 / 32, 1.0 / 64, 1.0 / 128, 1.0 / 256];

    /// <summary>1 − e⁻ˣ for x ≥ 0: the series at x / 16, doubled four times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T AtLeastOne<T>(T force)
        where T : unmanaged, ILanes<T>
    {
        var x = T.Min(force, 24) * (1.0 / 16);
        var square = x * x;
        var late = x * (-1.0 / 720) + 1.0 / 120 + square * (x * (-1.0 / 40320) + 1.0 / 5040);
        var early = x * -0.5 + 1 + square * (x * (-1.0 / 24) + 1.0 / 6);
        var chance = x * (early + square * square * late);
        for (var doubling = 0; doubling < 4; doubling++) chance = chance + chance - chance * chance;
        return T.Min(chance, 1);
    }

    /// <summary>Raises each share to its power, which is not negative, to about 1e-9. A share under 2⁻¹⁶ counts as that.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Power<T>(Span<T> shares, ReadOnlySpan<double> exponents)
        where T : unmanaged, ILanes<T>
    {
        // In two short loops the processor works on several shares at once.
        for (var i = 0; i < shares.Length; i++) shares[i] = MinusLog(shares[i]) * exponents[i];
        for (var i = 0; i < shares.Length; i++) shares[i] = 1 - AtLeastOne(shares[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T MinusLog<T>(T share)
        where T : unmanaged, ILanes<T>
    {
        T halvings = default;
        var x = T.Min(T.Max(share, 1.0 / 65536), 1);
        for (var step = T.AnyAbove(0.125, x) ? 8 : 2; step >= 1; step /= 2)
        {
            var isSmall = T.AtMost(x, HalfToThe[step]);
            x = T.Select(isSmall, x * TwoToThe[step], x);
            halvings += isSmall & step;
        }

        // Now x is from ½ to 1, and −log x = ½ log 2 + 2 artanh z with |z| at most 0.172.
        var z = (Math.Sqrt(0.5) - x) / (x + Math.Sqrt(0.5));
        var square = z * z;
        var series = ((((square * (2.0 / 11) + 2.0 / 9) * square + 2.0 / 7) * square + 2.0 / 5) * square + 2.0 / 3) * square + 2;
        return T.Max((halvings + 0.5) * 0.6931471805599453 + z * series, 0);
    }
}
