using Cordon.Models.People;

namespace Cordon.Models.Runs;

/// <summary>Hospital load, which follows from new infections and does not act back on the epidemic.</summary>
internal sealed record Hospital
{
    public const string DaysOverName = "days_over_capacity";

    /// <summary>The chance that an infection leads to admission. The default is the guess of Goupil de Bouillé et al. 2023.</summary>
    public AgeTable Admission { get; init; } = AgeTable.Constant(0.1);

    /// <summary>Days from infection to admission. The default is a guess.</summary>
    public int DelayDays { get; init; } = 10;

    /// <summary>Days in a bed, the day of admission included. The default is a guess.</summary>
    public double StayDays { get; init; } = 8;

    /// <summary>The beds that there are; null if unknown.</summary>
    public double? Capacity { get; init; }

    public IEnumerable<Figure> Figures => Capacity is { } beds
        ? [Figure.Admissions, Figure.PeakBeds, new(DaysOverName, (_, outcome) => DaysOver(beds, outcome.Curve(Series.Beds)))]
        : [Figure.Admissions, Figure.PeakBeds];

    public static double DaysOver(double capacity, IEnumerable<double> beds) => beds.Count(used => used > capacity);

    /// <summary>The share of one day's admissions that still lies in a bed so many days later.</summary>
    public double StillIn(int daysLater) => Math.Clamp(StayDays - daysLater, 0, 1);

    /// <summary>Works out the beds in use from the admissions.</summary>
    public void FillBeds(Outcome outcome)
    {
        for (var day = 0; day < outcome.Days; day++)
        {
            for (var ago = 0; ago < StayDays && ago <= day; ago++)
            {
                for (var group = 0; group < outcome.Groups; group++)
                    outcome[Series.Beds, day, group] += StillIn(ago) * outcome[Series.Admissions, day - ago, group];
            }
        }
    }
}
