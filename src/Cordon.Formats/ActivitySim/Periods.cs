using Cordon.Formats.Normalising;
using Cordon.Models;

namespace Cordon.Formats.ActivitySim;

/// <summary>What ActivitySim's period numbers mean, which its tables do not say.</summary>
/// <param name="First">When period 1 begins, in seconds after midnight.</param>
internal readonly record struct Periods(int Minutes, double First)
{
    // With this many trips, a half-hourly day would be sure to have one after period 24, which ends at 15:00.
    private const int TripsThatTell = 200;

    /// <summary>The time that lies a share of the way through a period.</summary>
    public double TimeOf(int period, double share) => First + 60.0 * Minutes * (period - 1 + share);

    public static Periods Choose(Diary diary, Location trips, int count, int earliest, int latest)
    {
        var range = $"The trips set off in periods {earliest} to {latest}";
        var minutes = diary.Rules.PeriodMinutes ?? latest switch
        {
            > 24 and <= 49 => 30,
            >= 19 and <= 24 when count >= TripsThatTell => 60,
            _ => throw new InputException(
                trips, $"t{range[1..]}, and nothing says how long a period is",
                "Set population.period_minutes to 60 for clock hours or to 30 for half hours, in the study or with --set"),
        };
        var first = diary.Rules.FirstPeriod ?? minutes switch
        {
            60 => 3600,
            30 => 3 * 3600,
            _ => throw new InputException(
                trips, $"nothing says when the first period of {minutes} minutes begins", "Set population.first_period, as \"03:00\""),
        };
        if ((latest - earliest) * minutes > 36 * 60)
        {
            throw new InputException(
                trips, $"t{range[1..]}, which is far more than a day at {minutes} minutes each", "Lower population.period_minutes");
        }

        if (diary.Rules.PeriodMinutes is null)
            diary.Findings.Assume($"{range}, so a period is taken to last {minutes} minutes.", "period_minutes", (long)minutes);
        if (diary.Rules.FirstPeriod is null)
        {
            var clock = $"{first / 3600:00}:00";
            diary.Findings.Assume($"Period 1 begins at {clock}, as in most models with such periods.", "first_period", clock);
        }

        return new Periods(minutes, first);
    }
}
