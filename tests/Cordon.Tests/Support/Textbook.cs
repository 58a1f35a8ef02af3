using MathNet.Numerics.RootFinding;

namespace Cordon.Tests.Support;

/// <summary>Textbook results for one well-mixed population.</summary>
internal static class Textbook
{
    /// <summary>The share newly infected in the end, when a share is infectious at the start (Kermack and McKendrick 1927).</summary>
    public static double FinalSize(double r0, double seeded) =>
        Bisection.FindRoot(size => (1 - seeded) * (1 - Math.Exp(-r0 * (size + seeded))) - size, 0, 1, 1e-14, 200);
}
