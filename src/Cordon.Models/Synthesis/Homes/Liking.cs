namespace Cordon.Models.Synthesis.Homes;

/// <summary>How likely someone is to be chosen within the rules, by their years above some age. All curves are guesses.</summary>
internal sealed class Liking(Func<int, double> weight)
{
    private const int Reach = SynthesisRules.OldestAge;

    // Never zero, so that whoever meets the rules comes before whoever does not.
    private readonly double[] weights = [.. Enumerable.Range(-Reach, 2 * Reach + 1).Select(years => Math.Max(1e-9, weight(years)))];

    public static Liking Any { get; } = new(_ => 1);

    /// <summary>From the first child's age: mostly two or three years apart, and seldom twins.</summary>
    public static Liking Sibling { get; } = new(gap => Math.Abs(gap) switch { 0 => 0.1, 1 => 0.4, var years => Math.Exp((2 - years) / 3.0) });

    /// <summary>From the children's mean age.</summary>
    public static Liking Mother { get; } = Bell(30, 4.5);

    /// <summary>From a woman's age.</summary>
    public static Liking Husband { get; } = Bell(2, 4);

    /// <summary>From a man's age.</summary>
    public static Liking Wife { get; } = Bell(-2, 4);

    public static Liking Flatmate { get; } = Bell(0, 10);

    /// <summary>By age: adults who live with their parents.</summary>
    public static Liking GrownChild { get; } = new(age => Math.Exp((SynthesisRules.AdultAge - age) / 3.0));

    /// <summary>By age: men who live with a partner and no child.</summary>
    public static Liking Coupled { get; } = new(age => age switch { < 22 => 0.1, < 26 => 0.4, < 55 => 0.7, < 85 => 1.6, _ => 1 });

    /// <summary>The weight of each age.</summary>
    public ReadOnlySpan<double> Around(int anchor) => weights.AsSpan(Reach - anchor);

    private static Liking Bell(double mean, double deviation) => new(years => Math.Exp(-0.5 * Math.Pow((years - mean) / deviation, 2)));
}
