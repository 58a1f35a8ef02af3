using Cordon.Models.Policies;

namespace Cordon.Models.Runs;

/// <summary>One number that sums up a run. Any figure can be an objective.</summary>
internal sealed record Figure(string Name, Func<Policy, Outcome, double> Measure)
{
    public static Figure Infections { get; } = Sum("infections", Series.Infections);

    public static Figure Deaths { get; } = Sum("deaths", Series.Deaths);

    /// <summary>The most people infectious at the start of any day.</summary>
    public static Figure PeakInfectious { get; } = new("peak_infectious", (_, outcome) => outcome.Peak(Series.Infectious));

    /// <summary>Infections of people in their own home.</summary>
    public static Figure InfectionsAtHome { get; } = Sum("infections_at_home", Series.InfectionsAtHome);

    public static Figure Tests { get; } = Sum("tests", Series.Tests);

    /// <summary>Positive tests, true or false.</summary>
    public static Figure Positives { get; } = Sum("positives", Series.Positives);

    private static Figure Sum(string name, Series series) => new(name, (_, outcome) => outcome.Total(series));
}
