using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;

namespace Cordon.Tests.Support;

/// <summary>Small invented populations.</summary>
internal static class Towns
{
    private const double Hour = 3600;
    private static readonly string[] Outings = ["work", "shop", "leisure"];

    /// <summary>People who live alone and spend the whole day in one hall, at work.</summary>
    public static Population WellMixed(int people)
    {
        var builder = new PopulationBuilder();
        for (var i = 0; i < people; i++)
        {
            var person = builder.AddPerson($"p{i}", $"h{i}");
            builder.PersonAttribute("age").Set(person, $"{i % 90}");
            builder.AddVisit(person, builder.Place("hall"), builder.Activity("work"), 0, 24 * Hour);
        }

        return builder.Build();
    }

    /// <summary>Shared homes, guests, work at home, mixed places, time on the way, and a weekend of its own.</summary>
    public static Population Random(long seed, int people, Action<PopulationBuilder>? more = null)
    {
        var draws = RandomKey.FromSeed(seed).Stream();
        var builder = new PopulationBuilder();
        var households = Math.Max(1, people / 3);
        foreach (var outing in Outings) builder.Activity(outing);
        for (var i = 0; i < people; i++)
        {
            var household = i < households ? i : draws.Below(households);
            var person = builder.AddPerson($"p{i}", $"h{household}");
            builder.PersonAttribute("age").Set(person, $"{draws.Below(90)}");
            builder.PersonAttribute("employed").Set(person, $"{draws.Below(2)}");
            foreach (var days in new[] { Weekdays.MondayToFriday, Weekdays.Weekend })
            {
                var (home, now) = (builder.Place($"h{household}"), (5 + 4 * draws.Uniform()) * Hour);
                builder.AddVisit(person, home, Population.Home, 0, now, days);
                for (var outings = draws.Below(4); outings > 0; outings--)
                {
                    var start = now + draws.Uniform() * Hour * 0.7;
                    now = start + 4 * Hour * draws.Uniform();
                    var place = draws.Chance(0.3) ? $"h{draws.Below(households)}" : $"place{draws.Below(1 + people / 12)}";
                    builder.AddVisit(person, builder.Place(place), builder.Activity(Outings[draws.Below(3)]), start, now, days);
                }

                builder.AddVisit(person, home, Population.Home, now + 600, 24 * Hour, days);
            }
        }

        more?.Invoke(builder);
        return builder.Build();
    }

    /// <summary>Any attendance, with open and closed among the likely values.</summary>
    public static Attendance RandomAttendance(long seed, Population population, Groups groups) =>
        new(population.Activities.Count, groups.Count, (activity, group) =>
            Math.Clamp(1.4 * RandomKey.FromSeed(seed).For(activity).For(group).Uniform - 0.2, 0, 1));

    /// <summary>A person's day as "activity@place from-to", in slots.</summary>
    public static string[] DayOf(this Population population, int person, int schedule = 0) =>
    [
        .. population.Schedules[schedule].VisitsOf(person).ToArray().Select(visit =>
            $"{population.Activities[visit.Activity]}@{population.Places.Table.Ids[visit.Place]} {visit.From}-{visit.To}"),
    ];
}
