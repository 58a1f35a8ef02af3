namespace Cordon.Models.Runs;

/// <summary>What a group's recent infections are worth, each against those of members without immunity.</summary>
/// <param name="Spreading">In infectiousness away from home.</param>
/// <param name="AtHome">In infectiousness within their households.</param>
internal readonly record struct Worth(double Spreading, double AtHome, double Admissions, double Deaths);

/// <summary>The epidemic before day 0. Both models rebuild their state from it, so that it can be stored without either's insides.</summary>
/// <param name="PeriodDays">The periods of the past, from the latest back.</param>
/// <param name="Infections">By strain, group and period, in real people.</param>
/// <param name="Worths">By strain and group.</param>
/// <param name="EverInfected">By group, in real people.</param>
internal sealed record PastEpidemic(int[] PeriodDays, double[][][] Infections, Worth[][] Worths, double[] EverInfected)
{
    /// <summary>So many of the latest days are periods of their own. Hardly any course lasts longer.</summary>
    public const int RecentDays = 70;

    private const int DaysOfOlderPeriod = 28;

    public int Days => PeriodDays.Sum();

    public static int[] PeriodsOf(int days) =>
    [
        .. Enumerable.Repeat(1, Math.Min(days, RecentDays)),
        .. Enumerable.Range(0, Math.Max(0, days - RecentDays)).Chunk(DaysOfOlderPeriod).Select(period => period.Length),
    ];

    /// <summary>The values of so many days, summed in the periods of <see cref="PeriodsOf"/>.</summary>
    public static double[] InPeriods(int days, Func<int, double> onDay)
    {
        List<double> sums = [];
        var end = days;
        foreach (var length in PeriodsOf(days))
        {
            end -= length;
            sums.Add(Enumerable.Range(end, length).Sum(onDay));
        }

        return [.. sums];
    }

    /// <summary>The infections of 1, 2 … days before day 0.</summary>
    public double[] Recent(int strain, int group) => Infections[strain][group][..PeriodDays.Take(RecentDays).TakeWhile(days => days == 1).Count()];

    /// <summary>
    /// A group's people by their latest infection, from the latest back. Those who were infected again are taken to be the earliest.
    /// </summary>
    public IEnumerable<(int Strain, int DaysAgo, double People)> LatestInfections(int group)
    {
        var left = EverInfected[group];
        var daysAfter = 0;
        foreach (var (period, days) in PeriodDays.Index())
        {
            for (var strain = 0; strain < Infections.Length; strain++)
            {
                var people = Math.Min(left, Infections[strain][group][period]);
                left -= people;
                if (people > 0) yield return (strain, daysAfter + (days + 1) / 2, people);
            }

            daysAfter += days;
        }
    }
}
