using MathNet.Numerics;

namespace Cordon.Models.Calibration;

/// <summary>
/// How badly expected counts fit the observed: minus the log-likelihood. Counts are negative binomial, with variance μ + μ²/r and
/// one r for each series. For least squares they are normal with one variance, which puts both on the same scale.
/// </summary>
/// <param name="SeriesOf">The series of each count.</param>
/// <param name="Given">For each series its r, or null to estimate it.</param>
internal sealed record Loss(double[] Observed, int[] SeriesOf, double?[] Given, bool IsSquares = false)
{
    /// <summary>The bounds of an estimated r. At the upper one counts are as good as Poisson.</summary>
    public const double LeastDispersion = 0.05, MostDispersion = 1e6;

    private const double LeastVariance = 1e-8;

    /// <summary>The spread that fits best around these means: each series' r, or the one variance.</summary>
    public double[] Spread(double[] means) => IsSquares
        ? [Math.Max(LeastVariance, Observed.Zip(means, (count, mean) => (count - mean) * (count - mean)).Average())]
        : Dispersions(means);

    public double[] Dispersions(double[] means) => [.. Given.Select((given, series) => given ?? Dispersion(series, means))];

    public double Variance(int cell, double mean, double[] spread) => IsSquares ? spread[0] : mean + mean * mean / spread[SeriesOf[cell]];

    /// <summary>The loss at the best spread.</summary>
    public double Of(double[] means)
    {
        var spread = Spread(means);
        return Kernel(means, spread) + (IsSquares
            ? Observed.Length * Math.Log(Math.Tau * spread[0]) / 2
            : Observed.Select((count, cell) => Normaliser(count, spread[SeriesOf[cell]]) + SpecialFunctions.GammaLn(count + 1)).Sum());
    }

    /// <summary>The part of the loss that depends on the means.</summary>
    public double Kernel(double[] means, double[] spread)
    {
        var sum = 0.0;
        for (var cell = 0; cell < means.Length; cell++)
        {
            var (count, mean) = (Observed[cell], means[cell]);
            sum += IsSquares ? (count - mean) * (count - mean) / (2 * spread[0]) : Kernel(count, mean, spread[SeriesOf[cell]]);
        }

        return sum;
    }

    private static double Kernel(double count, double mean, double r) => (count + r) * Math.Log(1 + mean / r) - count * Math.Log(mean);

    private static double Normaliser(double count, double r) =>
        count == 0 ? 0 : SpecialFunctions.GammaLn(r) - SpecialFunctions.GammaLn(count + r) + count * Math.Log(r);

    // The root of the likelihood's slope in log r.
    private double Dispersion(int series, double[] means)
    {
        var cells = Enumerable.Range(0, means.Length).Where(cell => SeriesOf[cell] == series).ToArray();
        var (least, most) = (Math.Log(LeastDispersion), Math.Log(MostDispersion));
        if (Slope(most) >= 0) return MostDispersion;
        return Slope(least) > 0 && MathNet.Numerics.RootFinding.Brent.TryFindRoot(Slope, least, most, 1e-5, 100, out var root)
            ? Math.Exp(root)
            : LeastDispersion;

        double Slope(double logR)
        {
            var r = Math.Exp(logR);
            var (sum, atR) = (0.0, SpecialFunctions.DiGamma(r));
            foreach (var cell in cells)
            {
                var (count, mean) = (Observed[cell], means[cell]);
                sum += SpecialFunctions.DiGamma(count + r) - atR - Math.Log(1 + mean / r) + (mean - count) / (r + mean);
            }

            return r * sum;
        }
    }
}
