using Cordon.Models.People;

namespace Cordon.Models.Policies;

/// <summary>How much of each activity a phase takes away: by attendance, and by opening hours, limits and other schedules.</summary>
internal sealed class Displacement(Population population, Groups groups)
{
    private readonly Venues usual = Venues.Usual(population, groups);

    /// <summary>The person-hours lost on a weekday, at activity · groups + group. An activity that gains hours loses none.</summary>
    public double LostHours(Phase phase, DayOfWeek weekday, int cell) =>
        Math.Max(0, usual.On(weekday).Hours[cell] - phase.Attendance.Values[cell] * (phase.Venues ?? usual).On(weekday).Hours[cell])
        / population.SampleRate;

    /// <summary>The share of a week's hours that is lost: 1 − θ if the phase sets nothing but attendance.</summary>
    public double LostShare(Phase phase, int cell)
    {
        var theta = phase.Attendance.Values[cell];
        if (phase.Venues is null) return 1 - theta;
        var before = WeeklyHours(usual, cell);
        return before > 0 ? Math.Max(0, 1 - theta * WeeklyHours(phase.Venues, cell) / before) : 1 - theta;
    }

    private static double WeeklyHours(Venues venues, int cell) => venues.Days.Sum(day => day.Schedule.ShareOfWeek * day.Hours[cell]);
}
