using Cordon.Models.Numerics;
using MathNet.Numerics.Distributions;

namespace Cordon.Models.Calibration;

/// <summary>Draws the counts that surveillance might have reported of a simulation.</summary>
internal sealed class CountNoise(RandomKey key) : Random
{
    private RandomStream draws = key.Stream();

    /// <param name="count">What the simulation gave.</param>
    /// <param name="drawn">The share of a count's Poisson variance that the simulation has drawn already: 0 for a mean.</param>
    /// <param name="excess">The variance of a factor with mean 1 on the count: 1 / r.</param>
    public double Draw(double count, double drawn, double excess)
    {
        if (excess > 1 / Loss.MostDispersion) count *= Gamma.Sample(this, 1 / excess, 1 / excess);
        var rest = (1 - drawn) * count;
        return drawn * count + (rest > 1e9 ? rest : rest > 0 ? Poisson.Sample(this, rest) : 0);
    }

    public override double NextDouble() => draws.Uniform();
}
