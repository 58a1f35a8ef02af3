using Cordon.Models.People;

namespace Cordon.Models.Policies;

/// <summary>One kind of day of <see cref="Venues"/>.</summary>
internal sealed class VenueDay
{
    private readonly Population population;
    private readonly Groups groups;
    private readonly ulong[]? openSlots;
    private readonly double[]? limits;
    private readonly int[] largestCrowds;
    private readonly Lazy<double[]> hours;

    public VenueDay(Population population, Groups groups, Schedule schedule, ulong[]? openSlots, double[]? limits)
    {
        (this.population, this.groups, Schedule, this.openSlots, this.limits) = (population, groups, schedule, openSlots, limits);
        largestCrowds = limits is null ? [] : [.. Enumerable.Range(0, population.Places.Count).Select(LargestCrowd)];
        hours = new(SumHours);
    }

    public Schedule Schedule { get; }

    public bool Restricts => openSlots is not null || limits is not null;

    /// <summary>The person-hours that remain at full attendance, at activity · groups + group.</summary>
    public IReadOnlyList<double> Hours => hours.Value;

    /// <summary>One bit for each slot in which the group may do the activity.</summary>
    public ulong OpenSlots(int activity, int group) =>
        openSlots is null || activity == Population.Home ? Clock.WholeDay : openSlots[activity * groups.Count + group];

    /// <summary>What the gathering limit multiplies this person's attendance at a visit by.</summary>
    public double Admitted(int person, int place, int activity) =>
        limits is null || activity == Population.Home || largestCrowds[place] <= limits[activity] || place == population.HomeOf(person)
            ? 1
            : limits[activity] / largestCrowds[place];

    private int LargestCrowd(int place)
    {
        Span<int> changes = stackalloc int[Clock.SlotsPerDay + 1];
        foreach (var visitor in Schedule.VisitorsAt(place))
        {
            changes[visitor.From]++;
            changes[visitor.To]--;
        }

        int crowd = 0, largest = 0;
        foreach (var change in changes) largest = Math.Max(largest, crowd += change);
        return population.ResidentsOf(place).Length + largest;
    }

    private double[] SumHours()
    {
        var sums = new double[population.Activities.Count * groups.Count];
        for (var person = 0; person < population.Count; person++)
        {
            var group = groups.Of(person);
            foreach (var (place, activity, from, to) in Schedule.VisitsOf(person))
            {
                var slots = ulong.PopCount(Clock.Slots(from, to) & OpenSlots(activity, group));
                sums[activity * groups.Count + group] += slots * Clock.HoursPerSlot * Admitted(person, place, activity);
            }
        }

        return sums;
    }
}
