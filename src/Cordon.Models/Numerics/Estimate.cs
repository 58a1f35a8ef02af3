namespace Cordon.Models.Numerics;

/// <summary>A figure over runs: its mean, the standard error of that mean, and the 2.5 and 97.5 % quantiles.</summary>
internal readonly record struct Estimate(double Mean, double Se, double Low, double High)
{
    /// <summary>Summarises the values, and sorts them. A single value has no spread to show, so its error is 0.</summary>
    public static Estimate Of(Span<double> values)
    {
        double sum = 0, squares = 0;
        foreach (var value in values) sum += value;
        var mean = sum / values.Length;
        foreach (var value in values) squares += (value - mean) * (value - mean);
        values.Sort();
        var se = values.Length > 1 ? Math.Sqrt(squares / (values.Length - 1) / values.Length) : 0;
        return new Estimate(mean, se, Quantile(values, 0.025), Quantile(values, 0.975));
    }

    // Interpolated, as R and NumPy do by default.
    private static double Quantile(ReadOnlySpan<double> sorted, double share)
    {
        var position = share * (sorted.Length - 1);
        var below = (int)position;
        return sorted[below] + (position - below) * (sorted[Math.Min(below + 1, sorted.Length - 1)] - sorted[below]);
    }
}
