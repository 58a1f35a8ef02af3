using Cordon.Models.Runs;
using MathNet.Numerics.Distributions;

namespace Cordon.Models.Calibration;

/// <summary>From a run's events to one series' reports: each event is reported with some chance, some days later.</summary>
internal sealed class Reporting
{
    private const int LongestDelay = 365;

    private readonly Outcome outcome;
    private readonly Series series;

    // The chance that a report comes within so many days of the event.
    private readonly double[] within;

    /// <summary>A delay that varies is log-normal. One that does not is shared between the two whole days around it.</summary>
    public Reporting(Outcome outcome, Series series, double delayDays, double delaySd)
    {
        this.outcome = outcome;
        this.series = series;
        within = WithinDays(delayDays, delaySd, outcome.Days, 1e-12);
    }

    /// <summary>The share of the reports that come 0, 1, 2 … days after the event. The last has the far tail too.</summary>
    public static double[] ByLag(double delayDays, double delaySd)
    {
        double[] within = [0, .. WithinDays(delayDays, delaySd, LongestDelay, 1e-3), 1];
        return [.. within.Zip(within.Skip(1), (before, by) => by - before)];
    }

    private static double[] WithinDays(double delayDays, double delaySd, int days, double tail)
    {
        var variance = delayDays > 0 ? Math.Log(1 + Math.Pow(delaySd / delayDays, 2)) : 0;
        return
        [
            .. Enumerable.Range(0, days)
                .Select(day => variance > 0
                    ? LogNormal.CDF(Math.Log(delayDays) - variance / 2, Math.Sqrt(variance), day + 0.5)
                    : Math.Clamp(day + 1 - delayDays, 0, 1))
                .TakeWhile(chance => chance < 1 - tail),
        ];
    }

    /// <summary>By group, the events whose report would fall in a period, and the same with each event's chance squared.</summary>
    public (double[] Events, double[] Squares) In(int firstDay, int days)
    {
        var (events, squares) = (new double[outcome.Groups], new double[outcome.Groups]);
        for (var day = Math.Max(0, firstDay - within.Length); day < firstDay + days; day++)
        {
            var chance = Within(firstDay + days - 1 - day) - Within(firstDay - 1 - day);
            for (var group = 0; group < events.Length; group++)
            {
                events[group] += chance * outcome[series, day, group];
                squares[group] += chance * chance * outcome[series, day, group];
            }
        }

        return (events, squares);
    }

    private double Within(int days) => days < 0 ? 0 : days < within.Length ? within[days] : 1;
}
