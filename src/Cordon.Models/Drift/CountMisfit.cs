namespace Cordon.Models.Drift;

/// <summary>
/// How far a count lies from its mean μ, if it is negative binomial with variance μ + μ²/r. The loss is half its deviance d², but grows
/// only in proportion to d beyond 3 (Huber's loss), so that one wild count cannot rule a fit.
/// </summary>
internal readonly record struct CountMisfit(double Count, double Mean, double Dispersion)
{
    private const double Wild = 3;

    public double Loss => Residual is var d && d > Wild ? Wild * (d - Wild / 2) : d * d / 2;

    /// <summary>How fast the loss falls as log μ rises.</summary>
    public double Pull => Weight * Score;

    /// <summary>The curvature in log μ that Gauss and Newton's method takes for the loss. Near the mean it is Fisher's information.</summary>
    public double Curvature => Weight * (Residual is var d and > 1e-3 ? Math.Pow(Score / d, 2) : Information);

    /// <summary>What the count tells of log μ.</summary>
    public double Information => Mean * Dispersion / (Mean + Dispersion);

    /// <summary>The squared miss over the variance, with that of a wild count cut off.</summary>
    public double Pearson => Math.Min(2 * Wild * Wild, Math.Pow(Count - Mean, 2) / (Mean + Mean * Mean / Dispersion));

    /// <summary>Below 1 for a wild count.</summary>
    public double Weight => Math.Min(1, Wild / Residual);

    private double Score => Dispersion * (Count - Mean) / (Mean + Dispersion);

    private double Residual
    {
        get
        {
            var ofCount = Count > 0 ? Count * Math.Log(Count / Mean) : 0;
            var ofRest = (Count + Dispersion) * Math.Log((Count + Dispersion) / (Mean + Dispersion));
            return Math.Sqrt(Math.Max(0, 2 * (ofCount - ofRest)));
        }
    }
}
