using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Synthesis.Days;

namespace Cordon.Models.Synthesis.Sites;

/// <summary>The shops, or the places of leisure or of services. One draws visitors by its size, less with distance.</summary>
internal sealed class Venues
{
    // A guess at the deviation of the logarithm of a place's size.
    private const double SizeSpread = 0.8;

    // In the visitor's own zone the distance to each place matters, and so many are compared.
    private const int Candidates = 4;

    private readonly IReadOnlyList<Zone> zones;
    private readonly SiteList sites;
    private readonly double reach;
    private readonly (int Zone, int First, Lottery Sizes)[] towns;

    public Venues(Draft draft, VenueRule rule, RandomKey key)
    {
        (zones, sites, reach) = (draft.Census.Zones, draft.Sites, 1000 * rule.Km);
        var visits = new double[zones.Count];
        draft.Runner.Run(zones.Count, (_, zone) => visits[zone] = draft.Residents.In(zone).Sum(person =>
            (5.0 * Count(draft.Plans.Of(person, DayKind.Weekday)) + 2.0 * Count(draft.Plans.Of(person, DayKind.Weekend))) / 7));

        // Their number follows the visits, so that they are as busy in a sample as in the whole.
        var random = key.Stream();
        var total = (int)Math.Ceiling(visits.Sum() / rule.Visits);
        var kind = Enum.Parse<SiteKind>(rule.Pursuit.ToString());
        var found = new List<(int, int, Lottery)>();
        foreach (var (zone, count) in new Lottery(visits).Deal(total, ref random).CountBy(zone => zone).OrderBy(town => town.Key))
        {
            var sizes = new double[count];
            for (var i = 0; i < count; i++) sizes[i] = Math.Exp(SizeSpread * random.Normal());
            found.Add((zone, sites.Count, new Lottery(sizes)));
            for (var i = 0; i < count; i++) sites.Add(kind, zone, zones[zone].Somewhere(ref random));
        }

        towns = [.. found];

        int Count(Diary diary)
        {
            var stays = 0;
            foreach (var stay in diary.Stays) stays += stay.Pursuit == rule.Pursuit ? 1 : 0;
            return stays;
        }
    }

    /// <summary>The pull of each zone that has such places on the people of one zone, for <see cref="Choose"/>.</summary>
    public Lottery PullOn(int home)
    {
        var distances = Array.ConvertAll(towns, town => zones[home].DistanceTo(zones[town.Zone]));
        var nearest = distances.DefaultIfEmpty().Min();
        return new Lottery(towns.Select((town, i) => town.Sizes.Total * Math.Exp((nearest - distances[i]) / reach)));
    }

    public int Choose(Lottery pull, int homeZone, Point home, ref RandomStream random)
    {
        var (zone, first, sizes) = towns[pull.Draw(ref random)];
        if (zone != homeZone) return first + sizes.Draw(ref random);
        var (chosen, total) = (first, 0.0);
        for (var i = 0; i < Candidates; i++)
        {
            var site = first + sizes.Draw(ref random);
            var weight = Math.Exp(-Zone.Distance(home, sites[site].Point) / reach);
            if (random.Uniform() * (total += weight) <= weight) chosen = site;
        }

        return chosen;
    }
}
