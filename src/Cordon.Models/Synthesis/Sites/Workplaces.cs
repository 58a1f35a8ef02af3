using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Synthesis.Days;

namespace Cordon.Models.Synthesis.Sites;

/// <summary>Gives everyone who goes to work a team in a firm, a post in a care home or class, or a place outside the region.</summary>
internal static class Workplaces
{
    // Guesses: the largest firm of an open class as a multiple of its smallest, and the workers who fill a sample's firms.
    private const int OpenSpan = 20, LeastInSample = 200;

    // A guess. Without staff, no infection could enter a care home.
    private const double CarersPerResident = 0.5;

    /// <summary>The site of each person who has one.</summary>
    public static int[] Assign(Draft draft, Commutes commutes, RandomKey key)
    {
        var (zones, rules, sites) = (draft.Census.Zones, draft.Rules, draft.Sites);
        var commuters = new (int[] People, int[] Work)[zones.Count];
        draft.Runner.Run(zones.Count, (_, home) =>
        {
            var random = key.For(0).For(home).Stream();
            int[] people = [.. draft.Residents.In(home).Where(person => draft.Plans.Ever(person, Pursuit.Work))];
            commuters[home] = (people, new Lottery(commutes.SharesFrom(home)).Deal(people.Length, ref random));
        });
        var workers = Buckets.Collect<int>(zones.Count + 1, add =>
        {
            foreach (var (person, work) in commuters.SelectMany(zone => zone.People.Zip(zone.Work))) add(work, person);
        });

        // Alone at a place, they meet nobody, and restricting work still sends them home. A gap in the day would not.
        var siteOf = new int[draft.Residents.Count];
        foreach (var person in workers[sites.Outside]) siteOf[person] = sites.Add(SiteKind.Away, sites.Outside, Point.Unknown);

        var random = key.For(1).Stream();
        var posts = Posts(draft);
        var classes = new Lottery(rules.Firms.Select(firms => firms.Firms));
        foreach (var area in Catchments.Of(zones, zone => workers[zone].Length, _ => LeastInSample * (1 - rules.Share)))
        {
            var staff = new List<(int Person, int Zone)>();
            foreach (var zone in area)
            {
                var here = workers[zone].ToArray();
                Lottery.Shuffle(here.AsSpan(), ref random);
                var filled = Math.Min(posts[zone].Length, (here.Length + 1) / 2);
                for (var i = 0; i < filled; i++) siteOf[here[i]] = posts[zone][i];
                staff.AddRange(here.Skip(filled).Select(person => (person, zone)));
            }

            for (int first = 0, size; first < staff.Count; first += size)
            {
                size = Math.Min(staff.Count - first, SizeWithin(rules.Firms[classes.Draw(ref random)].Size, random.Uniform()));
                var zone = staff[first + random.Below(size)].Zone;
                var address = zones[zone].Somewhere(ref random);
                foreach (var team in Lottery.Cut(size, rules.TeamSize))
                {
                    var site = sites.Add(SiteKind.Work, zone, address);
                    for (var i = team.Start.Value; i < team.End.Value; i++) siteOf[staff[first + i].Person] = site;
                }
            }
        }

        return siteOf;
    }

    // By zone, the site of each job at a place that is there already: carers, and a teacher for each class.
    private static Buckets<int> Posts(Draft draft) => Buckets.Collect<int>(draft.Sites.Outside, add =>
    {
        for (var site = 0; site < draft.Sites.Count; site++)
        {
            var (kind, zone, _) = draft.Sites[site];
            var jobs = kind == SiteKind.CareHome ? CarersPerResident * draft.Residents.Household(site).Length
                : kind == SiteKind.Education ? 1 : 0;
            for (var job = 0; job < jobs; job++) add(zone, site);
        }
    });

    // Within a class the number of firms falls with the square of their size, which is a guess.
    private static int SizeWithin(Band band, double quantile)
    {
        var (low, high) = (Math.Max(1.0, band.From), band.IsOpen ? Math.Max(1.0, band.From) * OpenSpan : band.To + 1.0);
        return Math.Max(1, (int)(1 / (1 / low - quantile * (1 / low - 1 / high))));
    }
}
