namespace Cordon.Models.Diseases;

/// <summary>A yearly cosine on transmission, around a level that is 1 unless transmission has drifted.</summary>
/// <param name="Amplitude">From 0 to 1.</param>
/// <param name="PeakDay">Any day of highest transmission, counted from day 0; it may be negative.</param>
internal readonly record struct Season(double Amplitude, int PeakDay)
{
    private const double DaysOfAYear = 365.25;

    public double Level => Math.Exp(LogLevel);

    public double Highest => Level * (1 + Amplitude);

    public bool IsOne => Amplitude == 0 && LogLevel == 0;

    private double LogLevel { get; init; }

    public Season Times(double factor) => this with { LogLevel = LogLevel + Math.Log(factor) };

    public double FactorOn(int day) => Amplitude == 0 ? Level : Level * (1 + Amplitude * Math.Cos(Math.Tau * (day - PeakDay) / DaysOfAYear));
}
