using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Synthesis.Days;
using Cordon.Models.Synthesis.Sites;

namespace Cordon.Models.Synthesis;

/// <summary>Everyone's visits on one kind of day. Places are numbers in the <see cref="SiteList"/>, and activities are pursuits.</summary>
/// <param name="Starts">Where each person's visits begin, then where the last person's end.</param>
internal sealed record Itineraries(DayKind Day, int[] Starts, Visit[] Visits)
{
    /// <summary>Gives each stay of each diary its place.</summary>
    public static Itineraries[] Make(Draft draft, int[] workplaces, int[] classes, RandomKey key)
    {
        var (residents, plans) = (draft.Residents, draft.Plans);
        var venues = new Venues?[Diary.Activities.Count];
        foreach (var rule in draft.Rules.Venues) venues[(int)rule.Pursuit] = new Venues(draft, rule, key.For(0).For((int)rule.Pursuit));

        var week = new Itineraries[WeekPlans.Days.Count];
        draft.Runner.Run(week.Length, (_, day) => week[day] = Empty(draft, WeekPlans.Days[day]));
        draft.Runner.Run(draft.Census.Zones.Count, (_, zone) =>
        {
            var random = key.For(1).For(zone).Stream();
            var pulls = Array.ConvertAll(venues, kind => kind?.PullOn(zone));
            foreach (var (day, starts, visits) in week)
            {
                foreach (var person in residents.In(zone))
                {
                    var (next, home, age) = (starts[person], residents.HouseholdOf[person], residents.Members[person].Age);
                    foreach (var stay in plans.Of(person, day).Stays)
                    {
                        var pursuit = plans.Resolve(person, stay);
                        if (pursuit == Pursuit.Alone) continue;
                        var site = pursuit switch
                        {
                            Pursuit.Home or Pursuit.Transit => home,
                            Pursuit.Work => workplaces[person],
                            Pursuit.Education => classes[person],
                            _ => venues[(int)pursuit]!.Choose(pulls[(int)pursuit]!, zone, residents.Homes[home], age, ref random),
                        };
                        visits[next++] = new Visit(site, (byte)pursuit, stay.From, stay.To);
                    }
                }
            }
        });

        // A ride waits for its vehicle until both of its ends are known.
        foreach (var (_, starts, visits) in week) Vehicles.Board(draft, starts, visits);
        return week;
    }

    private static Itineraries Empty(Draft draft, DayKind day)
    {
        var starts = new int[draft.Residents.Count + 1];
        for (var person = 0; person < draft.Residents.Count; person++)
        {
            starts[person + 1] = starts[person];
            foreach (var stay in draft.Plans.Of(person, day).Stays)
                starts[person + 1] += draft.Plans.Resolve(person, stay) == Pursuit.Alone ? 0 : 1;
        }

        return new Itineraries(day, starts, new Visit[starts[^1]]);
    }
}
