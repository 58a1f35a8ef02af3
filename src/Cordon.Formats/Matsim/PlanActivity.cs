using Cordon.Models.People;

namespace Cordon.Formats.Matsim;

/// <summary>An activity of a plan, as written. Times are seconds, and NaN when unknown.</summary>
/// <param name="Travel">The time of the leg that leads to it.</param>
internal readonly record struct PlanActivity(
    string Type, string? Facility, string? Link, Point Point, double Travel, double End, double Duration)
{
    /// <summary>A transfer point inside one trip.</summary>
    public bool IsStage => Type.EndsWith("interaction", StringComparison.Ordinal);

    /// <summary>Beyond the border of a scenario that was cut from a larger one.</summary>
    public bool IsOutside => Type == "outside";

    /// <summary>When each activity of a plan begins and ends, by MATSim's default rule.</summary>
    public static (double Start, double End)[] Time(IReadOnlyList<PlanActivity> plan)
    {
        var times = new (double Start, double End)[plan.Count];
        for (var i = 0; i < plan.Count; i++)
        {
            var activity = plan[i];
            var arrival = i == 0 ? 0 : times[i - 1].End + (activity.Travel > 0 ? activity.Travel : 0);
            var departure = !double.IsNaN(activity.End) ? activity.End : arrival + activity.Duration;
            times[i] = (arrival, i == plan.Count - 1 || double.IsNaN(departure) ? double.PositiveInfinity : Math.Max(arrival, departure));
        }

        // The day repeats: one that runs past midnight ends where the next begins.
        var last = Array.FindIndex(times, time => double.IsPositiveInfinity(time.End));
        times[last].End = Math.Max(times[last].Start, Clock.SecondsPerDay);
        times[0].Start = Math.Min(times[0].End, times[last].End - Clock.SecondsPerDay);
        return times[..(last + 1)];
    }
}
