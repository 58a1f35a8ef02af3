namespace Cordon.Models.People;

/// <summary>A set of weekdays; bit i stands for <see cref="DayOfWeek"/> i.</summary>
[Flags]
internal enum Weekdays : byte
{
    None = 0,
    Sunday = 1,
    Monday = 2,
    Tuesday = 4,
    Wednesday = 8,
    Thursday = 16,
    Friday = 32,
    Saturday = 64,
    Weekend = Saturday | Sunday,
    MondayToFriday = Monday | Tuesday | Wednesday | Thursday | Friday,
    All = MondayToFriday | Weekend,
}

internal static class WeekdaySets
{
    public static Weekdays Only(DayOfWeek day) => (Weekdays)(1 << (int)day);

    public static bool Includes(this Weekdays days, DayOfWeek day) => (days & Only(day)) != 0;

    /// <summary>Each day's following day.</summary>
    public static Weekdays Next(this Weekdays days) => (Weekdays)((int)days << 1 | (int)days >> 6) & Weekdays.All;
}
