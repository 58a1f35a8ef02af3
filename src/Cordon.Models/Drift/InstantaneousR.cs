using Cordon.Models.Compartments;
using Cordon.Models.Runs;

namespace Cordon.Models.Drift;

/// <summary>R(t) = I(t) / Σ w(k) · I(t − k), with both summed over the week around t, since people mix by weekday.</summary>
internal static class InstantaneousR
{
    private const int HalfWeek = 3;

    /// <summary>By day; NaN until a whole generation time lies behind.</summary>
    public static double[] Of(Outcome outcome, double[] generationTime)
    {
        double[] infections = [.. outcome.Curve(Series.Infections)];
        var spread = new Convolution(generationTime, []);
        double[] infectiousness = [.. infections.Select((_, day) => spread.On(day, infections, 0, 1, 0))];
        return [.. infections.Select((_, day) => day < generationTime.Length ? double.NaN : Week(infections, day) / Week(infectiousness, day))];
    }

    private static double Week(double[] values, int day) => values[Math.Max(0, day - HalfWeek)..Math.Min(values.Length, day + HalfWeek + 1)].Sum();
}
