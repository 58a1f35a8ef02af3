using Cordon.Models.Runs;

namespace Cordon.Models.Drift;

/// <summary>How the events of an epidemic become one series of surveillance.</summary>
/// <param name="Delay">The share of the reports that come 0, 1, 2 … days after the event.</param>
/// <param name="Shares">By class of the data and group of the model, the share of the group's events that count in the class.</param>
/// <param name="Level">Of the logarithm of the reports for each such event.</param>
internal sealed record ReportedSeries(Series Events, double[] Delay, double[][] Shares, WalkPrior Level)
{
    /// <summary>The last days, which may lack reports that are still to come.</summary>
    public int IncompleteDays { get; init; }

    /// <summary>The negative binomial's r; null to estimate it.</summary>
    public double? Dispersion { get; init; }
}

/// <summary>An observed count. Series and class are positions.</summary>
internal readonly record struct ReportedCount(int Series, int Class, int FirstDay, int Days, double Value)
{
    public int LastDay => FirstDay + Days - 1;
}
