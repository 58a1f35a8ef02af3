using MathNet.Numerics.Distributions;

namespace Cordon.Models.Forecasts;

/// <summary>What a count may be: Student's t with five degrees of freedom on its logarithm, with a scale of its own to each side.</summary>
/// <param name="Centre">The logarithm of the median.</param>
/// <param name="Variance">The squared scale for a large count.</param>
/// <param name="CountVariance">Of a small count, over a Poisson's.</param>
/// <param name="Skew">The scale is so many times as large upward, and the inverse downward.</param>
internal readonly record struct Prediction(double Centre, double Variance, double CountVariance, double Skew)
{
    private const double Degrees = 5;

    private static readonly double[] Scores = [.. IntervalScore.Levels.Select(level => level == 0.5 ? 0 : StudentT.InvCDF(0, 1, Degrees, level))];

    public double Scale => Math.Sqrt(Variance + CountVariance / (Math.Exp(Centre) + 1));

    /// <summary>The same, moved by an amount on the logarithm that has an error of its own.</summary>
    public Prediction Shifted(double by, double error) => this with { Centre = Centre + by, Variance = Variance + error * error };

    /// <summary>That of a part of the count.</summary>
    /// <param name="error">Of the share's logarithm.</param>
    public Prediction Share(double share, double error) => Shifted(TrendFilter.Log(share * Math.Max(0, Math.Exp(Centre) - 0.5)) - Centre, error);

    /// <summary>Whole counts at the <see cref="IntervalScore.Levels"/>.</summary>
    public double[] Quantiles(double most)
    {
        var (centre, above, below) = (Centre, Scale * Skew, Scale / Skew);
        return Array.ConvertAll(Scores, score => Math.Round(Math.Clamp(Math.Exp(centre + score * (score > 0 ? above : below)) - 0.5, 0, most)));
    }
}
