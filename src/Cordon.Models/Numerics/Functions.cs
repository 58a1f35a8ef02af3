using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cordon.Models.Numerics;

/// <summary>Elementary functions that stay accurate at the extremes.</summary>
internal static class Functions
{
    /// <summary>1 or 0, without the branch that the compiler keeps for a conditional in a loop.</summary>
    public static int Indicator(bool condition) => Unsafe.BitCast<bool, byte>(condition);

    /// <summary>As double.Lerp, which rounds otherwise on a processor without fused multiplication. A search would then go another way.</summary>
    public static double Lerp(double from, double to, double share) => Math.FusedMultiplyAdd(from, 1 - share, to * share);

    /// <summary>Turns uniform draws into exponential ones of mean 1, as <see cref="RandomStream.Exponential"/> does to the last bit or so.</summary>
    /// <param name="draws">It must have room for a whole vector beyond them.</param>
    public static void ToExponential(double[] draws, int count)
    {
        draws.AsSpan(count, Vector<double>.Count).Fill(1);
        for (var first = 0; first < count; first += Vector<double>.Count) (-Vector.Log(new Vector<double>(draws, first))).CopyTo(draws, first);
    }

    public static double Logistic(double x) => 1 / (1 + Math.Exp(-x));

    /// <summary>log(1 + eˣ): the Poisson rate at which "at least one event" has chance logistic(x).</summary>
    public static double Softplus(double x) => x > 36 ? x : x < -36 ? Math.Exp(x) : LogOnePlus(Math.Exp(x));

    /// <summary>Softplus(x + rise) − Softplus(x).</summary>
    public static double SoftplusRise(double x, double rise) => Softplus(x + rise) - Softplus(x);

    public static double InverseSoftplus(double rate) => rate + Math.Log(AtLeastOne(rate));

    /// <summary>1 − e⁻ˣ: the chance of at least one event at a Poisson rate x.</summary>
    public static double AtLeastOne(double x) => x < 1e-4 ? x * (1 - x / 2 * (1 - x / 3)) : 1 - Math.Exp(-x);

    // double.LogP1 only computes Log(1 + x), which loses the digits of a small x.
    private static double LogOnePlus(double x) => x < 1e-4 ? x * (1 - x * (0.5 - x / 3)) : Math.Log(1 + x);
}
