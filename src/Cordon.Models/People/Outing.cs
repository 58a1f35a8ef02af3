using Cordon.Models.Numerics;

namespace Cordon.Models.People;

/// <summary>
/// What a day's plan of contacts needs of a person's schedule: each visit away from home, after each stay of a guest at their own. It is
/// all in one place, so that the plan reads little memory.
/// </summary>
/// <param name="Setting">The activity of the contacts there. It is home in a home whose guests come for several.</param>
internal readonly record struct Outing(int Place, byte Activity, byte From, byte To, byte Setting)
{
    private const byte OfGuest = byte.MaxValue;

    public bool IsOfGuest => Setting == OfGuest;

    /// <summary>By person.</summary>
    public static Buckets<Outing> All(Population population, Schedule schedule)
    {
        var starts = new int[population.Count + 1];
        for (var person = 0; person < population.Count; person++)
        {
            var home = population.HomeOf(person);
            var count = schedule.VisitorsAt(home).Length;
            foreach (var visit in schedule.VisitsOf(person)) count += Functions.Indicator(visit.Place != home);
            starts[person + 1] = starts[person] + count;
        }

        var outings = new Outing[starts[^1]];
        for (int person = 0, next = 0; person < population.Count; person++)
        {
            var home = population.HomeOf(person);
            foreach (var guest in schedule.VisitorsAt(home)) outings[next++] = new(home, guest.Activity, guest.From, guest.To, OfGuest);
            foreach (var (place, activity, from, to) in schedule.VisitsOf(person))
            {
                if (place != home) outings[next++] = new(place, activity, from, to, SettingOf(place, activity));
            }
        }

        return new Buckets<Outing>(starts, outings);

        byte SettingOf(int place, byte activity)
        {
            if (population.SettingOf(place) != Population.Home) return population.SettingOf(place);
            foreach (var guest in schedule.VisitorsAt(place))
            {
                if (guest.Activity != activity) return Population.Home;
            }

            return activity;
        }
    }
}
