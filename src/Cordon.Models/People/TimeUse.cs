using System.Runtime.CompilerServices;

namespace Cordon.Models.People;

/// <summary>How the people spend an average day of the week.</summary>
internal static class TimeUse
{
    private static readonly ConditionalWeakTable<Groups, double[,]> Known = [];

    /// <summary>Person-hours a day, as [activity, group]. They are summed once, so the caller must not change them.</summary>
    public static double[,] Hours(Population population, Groups groups) => Known.GetValue(groups, _ => SumHours(population, groups));

    private static double[,] SumHours(Population population, Groups groups)
    {
        var hours = new double[population.Activities.Count, groups.Count];
        foreach (var schedule in population.Schedules)
        {
            var hoursPerSlot = Clock.HoursPerSlot * schedule.ShareOfWeek;
            for (var person = 0; person < population.Count; person++)
            {
                foreach (var visit in schedule.VisitsOf(person)) hours[visit.Activity, groups.Of(person)] += visit.Slots * hoursPerSlot;
            }
        }

        return hours;
    }

    /// <summary>The share of the time at places other than homes that is spent with nobody else there.</summary>
    public static double ShareAloneAway(Population population)
    {
        double alone = 0, all = 0;
        Span<int> crowd = stackalloc int[Clock.SlotsPerDay];
        foreach (var schedule in population.Schedules)
        {
            for (var place = 0; place < population.Places.Count; place++)
            {
                if (population.IsHome(place)) continue;
                crowd.Clear();
                foreach (var visitor in schedule.VisitorsAt(place))
                {
                    all += visitor.Slots * schedule.ShareOfWeek;
                    for (int slot = visitor.From; slot < visitor.To; slot++) crowd[slot]++;
                }

                alone += crowd.Count(1) * schedule.ShareOfWeek;
            }
        }

        return all > 0 ? alone / all : 0;
    }
}
