using Cordon.Models.Policies;

namespace Cordon.Models.Runs;

/// <summary>How a series' values, summed over the groups, become one number.</summary>
internal enum Aggregate { Total, Peak, DaysAbove }

/// <summary>One number that sums up a run. Any figure can be an objective.</summary>
internal sealed record Figure(string Name, Func<Policy, Outcome, double> Measure)
{
    public static Figure Infections { get; } = Total("infections", Series.Infections);

    public static Figure Deaths { get; } = Total("deaths", Series.Deaths);

    /// <summary>The most people infectious at the start of any day.</summary>
    public static Figure PeakInfectious { get; } = Peak("peak_infectious", Series.Infectious);

    public static Figure Admissions { get; } = Total("admissions", Series.Admissions);

    public static Figure PeakBeds { get; } = Peak("peak_beds", Series.Beds);

    /// <summary>The series and aggregate that the measure is, if it is one; a vector kernel can then compute it too.</summary>
    public (Series Series, Aggregate Aggregate)? Form { get; private init; }

    /// <summary>The first day that a total counts.</summary>
    public int FirstDay { get; private init; }

    /// <summary>The level that <see cref="Aggregate.DaysAbove"/> counts days above.</summary>
    public double Level { get; private init; }

    /// <summary>By group, what a total counts it for; null for all alike.</summary>
    public double[]? Weights { get; private init; }

    /// <summary>What computes it in lanes, if it follows from the policy alone.</summary>
    public IPolicyFigure? OfPolicy { get; init; }

    /// <summary>If it is a sum of other figures at a price, these. A vector kernel computes it from them.</summary>
    public IReadOnlyList<(double Price, Figure Part)>? Parts { get; init; }

    public static Figure Weighted(Series series, double[]? weights) =>
        new($"{series}", (_, outcome) => Enumerable.Range(0, outcome.Days).Sum(day => Absence.Sum(outcome, series, day, weights)))
        {
            Form = (series, Aggregate.Total),
            Weights = weights,
        };

    public static Figure OfGroup(string name, Series series, int group, int groups) =>
        new(name, (_, outcome) => Enumerable.Range(0, outcome.Days).Sum(day => outcome[series, day, group]))
        {
            Form = (series, Aggregate.Total),
            Weights = [.. Enumerable.Range(0, groups).Select(other => other == group ? 1.0 : 0)],
        };

    public static Figure Total(string name, Series series, int firstDay = 0) =>
        new(name, (_, outcome) => firstDay == 0 ? outcome.Total(series) : outcome.Curve(series).Skip(firstDay).Sum())
        {
            Form = (series, Aggregate.Total),
            FirstDay = firstDay,
        };

    /// <summary>The days that a policy spent in each of so many tiers.</summary>
    public static IEnumerable<Figure> DaysInTiers(int tiers) =>
        Enumerable.Range(1, tiers).Select(tier => new Figure($"days_in_tier_{tier}", (_, outcome) => outcome.Tiers?.DaysIn(tier) ?? 0));

    public static Figure Peak(string name, Series series) => new(name, (_, outcome) => outcome.Peak(series)) { Form = (series, Aggregate.Peak) };

    public static Figure DaysAbove(string name, Series series, double level) =>
        new(name, (_, outcome) => outcome.Curve(series).Count(value => value > level)) { Form = (series, Aggregate.DaysAbove), Level = level };
}
