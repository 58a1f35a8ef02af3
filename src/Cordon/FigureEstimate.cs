using Cordon.Models.Numerics;

namespace Cordon;

/// <summary>A number over a model's runs. Where nothing is random, its error is 0 and its quantiles are the mean.</summary>
public sealed class FigureEstimate
{
    internal FigureEstimate(Estimate estimate) => (Mean, StandardError, Low, High) = estimate;

    /// <summary>The mean of the runs.</summary>
    public double Mean { get; }

    /// <summary>The standard error of that mean.</summary>
    public double StandardError { get; }

    /// <summary>The 2.5 % quantile of the runs.</summary>
    public double Low { get; }

    /// <summary>The 97.5 % quantile of the runs.</summary>
    public double High { get; }
}
