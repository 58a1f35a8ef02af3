using Cordon.Models.Numerics;
using Cordon.Models.Runs;
using CsCheck;

namespace Cordon.Tests.Support;

internal static class Expect
{
    public static BatchRunner Runner => new(2, TestContext.Current.CancellationToken);

    public static void Close(double expected, double actual, double relative, string what = "") =>
        Assert.True(Math.Abs(actual - expected) <= relative * Math.Abs(expected) + 1e-12, $"{what}: expected {expected}, got {actual}");

    /// <summary>Two means within four combined standard errors.</summary>
    public static void SameMean(Estimate expected, Estimate actual, string what) => Assert.True(
        Math.Abs(actual.Mean - expected.Mean) <= 4 * double.Hypot(expected.Se, actual.Se) + 1e-9,
        $"{what}: expected {expected}, got {actual}");

    /// <summary>Checks a property on generated values, the same ones on every run.</summary>
    public static void ForAll<T>(Gen<T> values, int count, Action<T> property)
    {
        var random = new PCG(1, 2026);
        for (var i = 0; i < count; i++)
        {
            var value = values.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"The property fails for {value}.", error);
            }
        }
    }
}
