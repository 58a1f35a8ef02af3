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

    /// <summary>People with a positive test, true or false: cases, as surveillance counts them.</summary>
    public static Figure FirstPositives { get; } = Sum("first_positives", Series.FirstPositives);

    /// <summary>People with a true positive test.</summary>
    public static Figure Detected { get; } = Sum("detected", Series.Detected);

    /// <summary>Person-days in isolation.</summary>
    public static Figure IsolatedDays { get; } = Sum("isolated_days", Series.Isolated);

    public static Figure Admissions { get; } = Sum("admissions", Series.Admissions);

    public static Figure PeakBeds { get; } = new("peak_beds", (_, outcome) => outcome.Peak(Series.Beds));

    private static Figure Sum(string name, Series series) => new(name, (_, outcome) => outcome.Total(series));
}
