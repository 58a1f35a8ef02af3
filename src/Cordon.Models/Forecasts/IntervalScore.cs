namespace Cordon.Models.Forecasts;

/// <summary>The weighted interval score (Bracher et al. 2021) of a forecast's quantiles, on log(1 + count) (Bosse et al. 2023).</summary>
internal static class IntervalScore
{
    /// <summary>The forecast hubs' 23.</summary>
    public static IReadOnlyList<double> Levels { get; } = [0.01, 0.025, .. Enumerable.Range(1, 19).Select(step => step / 20.0), 0.975, 0.99];

    /// <summary>The position of a level; negative if it is none of them.</summary>
    public static int IndexOf(double level) => Enumerable.Range(0, Levels.Count).FirstOrDefault(i => Math.Abs(Levels[i] - level) < 1e-6, -1);

    /// <summary>It equals twice the mean of the quantiles' pinball losses.</summary>
    public static double Of(IReadOnlyList<double> quantiles, double observed) => 2 * Levels.Select((level, i) =>
    {
        var excess = Math.Log(1 + quantiles[i]) - Math.Log(1 + observed);
        return ((excess > 0 ? 1 : 0) - level) * excess;
    }).Average();

    /// <summary>Whether the central band of this width, such as 0.95, holds the count. Both ends count.</summary>
    public static bool Holds(IReadOnlyList<double> quantiles, double width, double observed) =>
        quantiles[IndexOf(0.5 - width / 2)] <= observed && observed <= quantiles[IndexOf(0.5 + width / 2)];
}
