using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Runs;

namespace Cordon.Models.Synthesis.Homes;

/// <summary>The people and their homes, numbered by zone, then by neighbourhood and household.</summary>
internal sealed class Residents
{
    private readonly int[] firstOfZone, firstOfHousehold;

    public Residents(Census census, SynthesisRules rules, RandomKey key, BatchRunner runner)
    {
        var maker = new HouseholdMaker(census, rules);
        var zones = new Settlement[census.Zones.Count];
        runner.Run(zones.Length, (_, zone) => zones[zone] = Settle(census.Zones[zone], maker, rules, key.For(zone)));
        Members = [.. zones.SelectMany(zone => zone.Members)];
        Employed = [.. zones.SelectMany(zone => zone.Employed)];
        Homes = [.. zones.SelectMany(zone => zone.Homes)];
        firstOfZone = Starts(zones.Select(zone => zone.Members.Length));
        firstOfHousehold = Starts(zones.SelectMany(zone => zone.Sizes));
        ZoneOfHousehold = [.. zones.SelectMany((zone, number) => Enumerable.Repeat(number, zone.Sizes.Length))];
        HouseholdOf = new int[Count];
        for (var household = 0; household < Homes.Length; household++) HouseholdOf.AsSpan(PeopleOf(household)).Fill(household);
    }

    public int Count => Members.Length;

    public Member[] Members { get; }

    public bool[] Employed { get; }

    public int[] HouseholdOf { get; }

    /// <summary>By household, in metres.</summary>
    public Point[] Homes { get; }

    public int[] ZoneOfHousehold { get; }

    public int ZoneOf(int person) => ZoneOfHousehold[HouseholdOf[person]];

    public int CountIn(int zone) => firstOfZone[zone + 1] - firstOfZone[zone];

    public IEnumerable<int> In(int zone) => Enumerable.Range(firstOfZone[zone], CountIn(zone));

    public Member AnyoneIn(int zone, ref RandomStream random) => Members[firstOfZone[zone] + random.Below(CountIn(zone))];

    public ReadOnlySpan<Member> Household(int household) => Members.AsSpan(PeopleOf(household));

    private Range PeopleOf(int household) => firstOfHousehold[household]..firstOfHousehold[household + 1];

    private static int[] Starts(IEnumerable<int> counts)
    {
        int[] starts = [0, .. counts];
        for (var i = 1; i < starts.Length; i++) starts[i] += starts[i - 1];
        return starts;
    }

    private static Settlement Settle(Zone zone, HouseholdMaker maker, SynthesisRules rules, RandomKey key)
    {
        var random = key.For(1).Stream();
        var households = Sample(maker.Make(zone, key.For(0)), rules.Share, random.Uniform());
        Lottery.Shuffle(households.AsSpan(), ref random);
        var homes = new Point[households.Length];
        for (var i = 0; i < homes.Length; i++) homes[i] = zone.Somewhere(ref random);

        Member[] members = [.. households.SelectMany(household => household)];
        var (employment, employed) = (SynthesisRules.ByYear(rules.Employment), new bool[members.Length]);
        for (var i = 0; i < members.Length; i++) employed[i] = random.Chance(employment[members[i].Age]) && members[i].Role != Role.CareHome;
        return new Settlement(
            members, employed, [.. households.Select(household => household.Length)], [.. homes.OrderBy(home => AlongStreets(zone, home))]);
    }

    // Evenly along sizes and ages, so that a sample keeps their shares.
    private static Member[][] Sample(Member[][] households, double share, double offset) => share >= 1
        ? households
        : [.. households.OrderBy(household => (household.Length, household[0].Age))
            .Where((_, i) => (int)(offset + (i + 1) * share) > (int)(offset + i * share))];

    // A path up and down strips of the zone, along which the next home is a near one.
    private static double AlongStreets(Zone zone, Point home)
    {
        const double StripWidth = 800;
        var strip = (int)((home.X - zone.Centre.X + zone.Radius) / StripWidth);
        return 4 * strip + (strip % 2 == 0 ? 1 : -1) * (home.Y - zone.Centre.Y) / zone.Radius;
    }

    private sealed record Settlement(Member[] Members, bool[] Employed, int[] Sizes, Point[] Homes);
}
