namespace Cordon.Models.People;

/// <summary>The simulated days, 0 to <paramref name="Days"/> − 1. Without a date, day 0 is a Monday.</summary>
internal readonly record struct Horizon(int Days, DateOnly? Start = null)
{
    public int Steps => Days * Clock.SlotsPerDay;

    public DayOfWeek WeekdayOf(int day) => (DayOfWeek)(((int)(Start?.DayOfWeek ?? DayOfWeek.Monday) + day) % 7);

    public DateOnly? DateOf(int day) => Start?.AddDays(day);
}
