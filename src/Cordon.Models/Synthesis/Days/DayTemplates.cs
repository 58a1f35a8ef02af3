using Cordon.Models.People;

namespace Cordon.Models.Synthesis.Days;

/// <summary>The built-in days, for whom no diary speaks. Every time and weight is a guess.</summary>
internal static class DayTemplates
{
    private static readonly Band Toddler = new(0, 3), Pupil = new(4, 17), Student = new(18, 24), Grown = new(25, Band.Open);
    private static readonly Band Anyone = new(0, Band.Open);

    // A day is its outings: the hour at which each pursuit begins. It starts at home.
    private static readonly (Band Ages, bool Employed, double Weight, string Day)[] Weekdays =
    [
        (Toddler, false, 35, "8 travel 8.5 education 16.5 travel 17 home"),
        (Toddler, false, 20, "10 shop 11 home"),
        (Toddler, false, 20, "14.5 leisure 16.5 home"),
        (Toddler, false, 25, ""),
        (Pupil, false, 55, "7.5 travel 8 education 15 travel 15.5 home"),
        (Pupil, false, 40, "7.5 travel 8 education 15 travel 15.5 home 17 leisure 18.5 travel 19 home"),
        (Pupil, false, 5, ""),
        (Student, false, 40, "8 travel 8.5 education 16 travel 16.5 shop 17 home"),
        (Student, false, 35, "8 travel 8.5 education 16 travel 16.5 home 19 leisure 21.5 travel 22 home"),
        (Student, false, 15, "14 travel 14.5 leisure 17 shop 17.5 travel 18 home"),
        (Student, false, 10, ""),
        (Grown, false, 25, "9.5 travel 10 shop 11 travel 11.5 home"),
        (Grown, false, 20, "10 shop 10.5 home 14 travel 14.5 leisure 17 travel 17.5 home"),
        (Grown, false, 20, "9 travel 9.5 services 10.5 shop 11 travel 11.5 home"),
        (Grown, false, 10, "14 travel 14.5 services 15.5 leisure 18 travel 18.5 home"),
        (Grown, false, 25, ""),
        (Anyone, true, 25, "7.5 travel 8 work 17 travel 17.5 home"),
        (Anyone, true, 15, "7.5 travel 8 work 17 travel 17.5 shop 18 home"),
        (Anyone, true, 15, "7.5 travel 8 work 17 travel 17.5 home 19 leisure 21 travel 21.5 home"),
        (Anyone, true, 10, "7.5 travel 8 work 12 leisure 13 work 17.5 travel 18 home"),
        (Anyone, true, 10, "7.5 travel 8 work 12.5 travel 13 home 15 services 16 shop 16.5 home"),
        (Anyone, true, 5, "13 travel 13.5 work 21.5 travel 22 home"),
        (Anyone, true, 12, "10 travel 10.5 services 11.5 shop 12 travel 12.5 home"),
        (Anyone, true, 8, ""),
    ];

    private static readonly (double Weight, string Day)[] Weekends =
    [
        (20, "10 travel 10.5 shop 12 travel 12.5 home"),
        (25, "13 travel 13.5 leisure 17 travel 17.5 home"),
        (15, "10 shop 11 home 18 travel 18.5 leisure 21.5 travel 22 home"),
        (10, "9.5 travel 10 services 11 leisure 14 travel 14.5 home"),
        (30, ""),
    ];

    /// <summary>Each day also comes up to an hour earlier and later, so that not everyone sets out at once.</summary>
    public static IReadOnlyList<Diary> All { get; } =
    [
        .. Weekdays.SelectMany(day => Shifted(day.Ages, day.Employed, DayKind.Weekday, day.Weight, day.Day)),
        .. Weekends.SelectMany(day => Shifted(Anyone, false, DayKind.Weekend, day.Weight, day.Day)),
        .. Weekends.SelectMany(day => Shifted(Anyone, true, DayKind.Weekend, 0.85 * day.Weight, day.Day)),
        .. Shifted(Anyone, true, DayKind.Weekend, 15, "8 travel 8.5 work 16.5 travel 17 home"),
    ];

    public static Diary AtHome { get; } = new(Anyone, false, DayKind.Weekday, 1, new Pursuit[Clock.SlotsPerDay]);

    private static IEnumerable<Diary> Shifted(Band ages, bool employed, DayKind day, double weight, string outings)
    {
        // A class begins at one time.
        var reach = outings.Contains("education", StringComparison.Ordinal) ? 0 : 2;
        for (var shift = -reach; shift <= reach; shift++)
        {
            var slots = new Pursuit[Clock.SlotsPerDay];
            foreach (var step in outings.Split(' ', StringSplitOptions.RemoveEmptyEntries).Chunk(2))
                slots.AsSpan((int)(double.Parse(step[0]) / Clock.HoursPerSlot) + shift).Fill(Enum.Parse<Pursuit>(step[1], ignoreCase: true));
            yield return new Diary(ages, employed, day, weight / (2 * reach + 1), slots);
        }
    }
}
