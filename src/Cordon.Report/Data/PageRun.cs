namespace Cordon.Report.Data;

/// <summary>One policy on one model, as the page gets it.</summary>
/// <param name="Option">What the page calls the policy: named:NAME, front-N, fronts-N or own.</param>
internal sealed record PageRun(string Option, string Model)
{
    public double Runs { get; set; } = 1;

    public Dictionary<string, PageValue> Figures { get; } = [];

    public Dictionary<string, PageCurve> Curves { get; } = [];

    public OrderedDictionary<string, Dictionary<string, PageCurve>> Groups { get; } = [];

    public OrderedDictionary<string, PageValue> Activities { get; } = [];

    public List<PageEpisode> Timelines { get; } = [];

    /// <summary>Of a policy with tiers, from a mild one to a bad one.</summary>
    public PageFuture[]? Futures { get; set; }

    public PageFrames? Map { get; set; }
}

internal sealed record PageValue(double Mean, double? Se, double? Low, double? High);

/// <summary>One run of a policy with tiers, by day.</summary>
internal sealed record PageFuture(double[] Signal, int[] Tier)
{
    public double Deaths { get; set; }
}

internal sealed record PageEpisode(string Person, string Group, string Story, string Event, double? From, double? Until);

/// <summary>By area, the infections in the seven days up to day 0, day <paramref name="Step"/>, and so on.</summary>
internal sealed record PageFrames(int Step, Dictionary<string, double[]> Areas);

/// <summary>Values by day. It has a band only if runs differ.</summary>
internal sealed class PageCurve(int days)
{
    private readonly double?[] low = new double?[days], high = new double?[days];

    public double?[] Mean { get; } = new double?[days];

    public double?[]? Low => HasBand ? low : null;

    public double?[]? High => HasBand ? high : null;

    private bool HasBand => !low.SequenceEqual(high);

    public void Set(int day, double? mean, double? least, double? most) =>
        (Mean[day], low[day], high[day]) = (Short(mean), Short(least), Short(most));

    private static double? Short(double? value) => value is { } known ? Json.Short(Math.Round(known, 5), "G5") : null;
}
