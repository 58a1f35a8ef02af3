namespace Cordon.Models.Forecasts;

/// <summary>
/// The settings of a trend forecast, on the logarithm of weekly counts. They were fitted to COVID-19 from 2020 to mid-2022 in the Swiss
/// cantons, the US states and 52 countries outside the European hub; see docs/forecasts.md.
/// </summary>
internal sealed record TrendRules
{
    /// <summary>For cases, which follow their own growth.</summary>
    public static TrendRules OfCases { get; } = new();

    /// <summary>For another series that no earlier one leads.</summary>
    public static TrendRules Alone { get; } = new() { Drift = 0, Depletion = 0, LevelNoise = 0.05, GrowthNoise = 0.17, CountVariance = 1, Skew = 1 };

    /// <summary>For the ratio of deaths to an earlier series.</summary>
    public static TrendRules OfDeaths { get; } = new()
    {
        Memory = 0.3,
        GrowthNoise = 0.1,
        LevelNoise = 0.19,
        Distrust = 2.5,
        FollowsTurns = false,
        Damping = 0.4,
        Drift = -0.015,
        Depletion = 0,
        Reversion = 0,
        Error = 0.11,
        ErrorOfChange = 0.38,
        CountVariance = 0.7,
        ErrorMemory = 0.87,
        Skew = 0.88,
        Width = 0.87,
    };

    /// <summary>For the ratio of admissions, or any other series, to an earlier one. Only the cantons had admissions to fit it to.</summary>
    public static TrendRules OfAdmissions { get; } = OfDeaths with
    {
        Memory = 0.1,
        LevelNoise = 0.1,
        Distrust = 1,
        Drift = 0.005,
        Elasticity = 0.75,
        Error = 0.16,
        ErrorOfChange = 0.15,
        CountVariance = 1.5,
        ErrorMemory = 0.95,
        Skew = 0.92,
    };

    /// <summary>A series that follows an earlier one goes with that to this power.</summary>
    public double Elasticity { get; private init; } = 0.85;

    /// <summary>The share of a week's growth that the filter expects in the next.</summary>
    public double Memory { get; private init; } = 0.6;

    /// <summary>The deviation of a week's new growth.</summary>
    public double GrowthNoise { get; private init; } = 0.22;

    /// <summary>The deviation of a week's shift in level.</summary>
    public double LevelNoise { get; private init; } = 0.09;

    /// <summary>A count that misses by k &gt; 3 deviations has its variance multiplied by (k / 3) to this power.</summary>
    public double Distrust { get; private init; } = 1;

    /// <summary>Whether two large misses on the same side set the trend anew, as when an outbreak begins.</summary>
    public bool FollowsTurns { get; private init; } = true;

    /// <summary>The share of a week's growth that the forecast carries into the next.</summary>
    public double Damping { get; private init; } = 0.8;

    /// <summary>Added to each week's growth.</summary>
    public double Drift { get; private init; } = 0.03;

    /// <summary>What growth loses for each share of the people who are reported in a week, as the susceptible are used up.</summary>
    public double Depletion { get; private init; } = 12;

    /// <summary>What growth loses for each unit that the level lies above that of the last months.</summary>
    public double Reversion { get; private init; } = 0.023;

    /// <summary>The scale of a forecast's error, for each week ahead.</summary>
    public double Error { get; private init; } = 0.165;

    /// <summary>The further scale, as a share of the change that is foreseen.</summary>
    public double ErrorOfChange { get; private init; } = 0.2;

    /// <summary>A factor on the whole scale.</summary>
    public double Width { get; private init; } = 1;

    /// <summary>The variance of a small count, over a Poisson's.</summary>
    public double CountVariance { get; private init; } = 3;

    /// <summary>The weight that a past error keeps from week to week.</summary>
    public double ErrorMemory { get; private init; } = 0.7;

    /// <summary>Errors upward are this many times the scale, and those downward the inverse.</summary>
    public double Skew { get; private init; } = 1.08;
}
