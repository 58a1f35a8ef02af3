namespace Cordon.Models.Search;

/// <summary>What a policy's scores mean: first the objectives, all to be made small, then one figure for each cap.</summary>
internal sealed record Goal(int Objectives, double[] Caps)
{
    public int Width { get; } = Objectives + Caps.Length;

    /// <summary>The point from which hypervolume is measured; null to place it just beyond the two ends of the space.</summary>
    public double[]? Reference { get; init; }

    /// <summary>Where inputs are uncertain, the chance with which each cap is to hold.</summary>
    public double CapChance { get; init; } = 0.9;

    /// <summary>
    /// The level of a figure that a cap is compared with, from its values in some draws, which it sorts. A search fits the draws that it
    /// sees, so the level is higher than their quantile by one standard deviation of the number that lie below it.
    /// </summary>
    public double CappedLevel(Span<double> byDraw)
    {
        byDraw.Sort();
        var below = byDraw.Length * CapChance + Math.Sqrt(byDraw.Length * CapChance * (1 - CapChance));
        return byDraw[Math.Clamp((int)Math.Ceiling(below - 1e-9), 1, byDraw.Length) - 1];
    }

    /// <summary>By what share the caps are overrun, in all; 0 if they are met.</summary>
    public double Excess(ReadOnlySpan<double> scores)
    {
        var excess = 0.0;
        for (var cap = 0; cap < Caps.Length; cap++) excess += Math.Max(0, scores[Objectives + cap] - Caps[cap]) / (Caps[cap] > 0 ? Caps[cap] : 1);
        return excess;
    }

    /// <summary>The reference point, given the scores of the lightest and the strictest policy.</summary>
    public double[] ReferenceFrom(double[] light, double[] strict) => Reference ??
    [
        .. light.Zip(strict, (a, b) => Math.Max(a, b) + 0.1 * (a != b ? Math.Abs(a - b) : Math.Max(1, Math.Abs(a)))).Take(Objectives),
    ];
}

/// <summary>A policy's genes, and its scores as the <see cref="Goal"/> orders them.</summary>
internal sealed record Candidate(short[] Genes, double[] Scores)
{
    /// <summary>The standard error of each score; null where nothing is random.</summary>
    public double[]? Errors { get; init; }

    /// <summary>The number of the evaluation that found it.</summary>
    public long Number { get; init; }
}
