namespace Cordon.Models.Drift;

/// <summary>The prior of a quantity that drifts: x₀ = mean + spread · ε, and then x − mean = memory · (the last x − mean) + step · ε.</summary>
/// <param name="SpacingDays">From one value to the next.</param>
internal sealed record WalkPrior(double Mean, double Spread, double Step, double Memory, int SpacingDays)
{
    /// <summary>A walk that keeps its spread around its mean for good.</summary>
    public static WalkPrior Tethered(double mean, double spread, double step, int spacingDays) =>
        new(mean, Math.Max(spread, step), step, Math.Sqrt(1 - Math.Pow(step / Math.Max(spread, step), 2)), spacingDays);
}

/// <summary>A parameter, by its position, times a weight.</summary>
internal readonly record struct Term(int Parameter, double Weight);

/// <summary>A normal prior on a sum of terms.</summary>
internal sealed record Penalty(Term[] Terms, double Mean, double Deviation)
{
    public double Residual(double[] point) => (Terms.Sum(term => term.Weight * point[term.Parameter]) - Mean) / Deviation;
}

/// <summary>A quantity that drifts along straight lines between knots. Each knot is one parameter, from <paramref name="First"/> on.</summary>
internal sealed record Walk(int First, int Knots, WalkPrior Prior)
{
    public IEnumerable<Penalty> Penalties => Enumerable.Range(First, Knots).Select(knot => knot == First
        ? new Penalty([new(knot, 1)], Prior.Mean, Prior.Spread)
        : new Penalty([new(knot, 1), new(knot - 1, -Prior.Memory)], (1 - Prior.Memory) * Prior.Mean, Prior.Step));

    public (Term Before, Term After) TermsOn(int day)
    {
        var (knot, rest) = Math.DivRem(day, Prior.SpacingDays);
        var along = (double)rest / Prior.SpacingDays;
        return (new(First + knot, 1 - along), new(First + knot + 1, along));
    }

    public double On(int day, double[] point)
    {
        var (before, after) = TermsOn(day);
        return before.Weight * point[before.Parameter] + after.Weight * point[after.Parameter];
    }
}
