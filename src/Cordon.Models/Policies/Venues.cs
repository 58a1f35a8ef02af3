using System.Runtime.CompilerServices;
using Cordon.Models.People;

namespace Cordon.Models.Policies;

/// <summary>The schedules that people follow through a week, and when and for how many the places are open.</summary>
internal sealed class Venues
{
    private static readonly ConditionalWeakTable<Groups, Venues> KnownUsual = [];

    /// <param name="week">The population's own schedules, or one of its other weeks.</param>
    /// <param name="openSlots">At activity · groups + group, one bit for each slot that is open; null for always.</param>
    /// <param name="limits">By activity, the largest crowd allowed; null for none.</param>
    /// <param name="adherence">The share of what those two forbid that does not happen.</param>
    public Venues(
        Population population,
        Groups groups,
        IReadOnlyList<Schedule>? week = null,
        ulong[]? openSlots = null,
        double[]? limits = null,
        double adherence = 1)
    {
        OpenSlots = openSlots;
        Limits = limits;
        Days = [.. (week ?? population.Schedules).Select(schedule => new VenueDay(population, groups, schedule, openSlots, limits, adherence))];
    }

    public IReadOnlyList<ulong>? OpenSlots { get; }

    public IReadOnlyList<double>? Limits { get; }

    /// <summary>One for each kind of day.</summary>
    public IReadOnlyList<VenueDay> Days { get; }

    /// <summary>Those without any measure. All variants of a study share them, so their hours are summed once.</summary>
    public static Venues Usual(Population population, Groups groups) => KnownUsual.GetValue(groups, _ => new Venues(population, groups));

    public int KindOf(DayOfWeek weekday)
    {
        var kind = 0;
        while (!Days[kind].Schedule.Days.Includes(weekday)) kind++;
        return kind;
    }

    public VenueDay On(DayOfWeek weekday) => Days[KindOf(weekday)];
}
