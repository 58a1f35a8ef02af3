using Cordon.Models.People;
using Cordon.Models.Synthesis;
using Cordon.Tests.Support;

namespace Cordon.Tests.Synthesis;

public sealed class PlaceTests : IDisposable
{
    private readonly Country country = new();

    [Fact]
    public void Commuters_follow_the_matrix_through_the_mergers()
    {
        var shares = WorkShares(country.Make().Population);
        Assert.Equal(0.6, shares[("Ash", "Ash")], 0.02);
        Assert.Equal(0.3, shares[("Ash", "Birch")], 0.02);
        Assert.Equal(0.1, shares[("Ash", "outside")], 0.02);
        Assert.Equal(0.75, shares[("Birch", "Ash")], 0.02);
        Assert.Equal(1, shares[("Cedar", "Cedar")]);
    }

    [Fact]
    public void Without_a_matrix_near_and_large_zones_draw_most()
    {
        var shares = WorkShares(country.Make("commuters=false", "work.away_share=0.2").Population);
        Assert.True(shares[("Ash", "Ash")] > shares[("Ash", "Birch")] && shares[("Ash", "Birch")] > shares.GetValueOrDefault(("Ash", "Cedar")));
        Assert.True(shares[("Birch", "Ash")] > 3 * shares[("Ash", "Birch")]);
        Assert.Equal(0.2, shares[("Ash", "outside")], 0.02);
    }

    [Fact]
    public void A_pooled_flow_goes_to_the_other_zones_of_its_region()
    {
        country.Scratch.Write(
            "flows.csv", "lives,works,n,shire\nAsh,Ash,50,N\nAsh,rest,20,S\nAsh,rest,10,N\nAsh,rest,20,X\nBirch,Birch,9,N\nCedar,Cedar,9,S\n");
        var shares = WorkShares(country.Make("commuters.pooled=rest", "commuters.columns.work_region=shire").Population);
        Assert.Equal(0.1, shares[("Ash", "Birch")], 0.02);
        Assert.Equal(0.2, shares[("Ash", "Cedar")], 0.02);
        Assert.Equal(0.2, shares[("Ash", "outside")], 0.02);
    }

    [Fact]
    public void Whoever_works_outside_is_at_work_and_alone()
    {
        var people = country.Make().Population;
        var away = people.Doing("work").Where(job => people.OfPlace("kind", job.Place) == "away").ToArray();
        Assert.True(away.Length > 50);
        Assert.All(away, job => Assert.All(people.Schedules, day =>
            Assert.All(day.VisitorsAt(job.Place).ToArray(), visitor => Assert.Equal(job.Person, visitor.Person))));
    }

    [Fact]
    public void Places_are_of_plausible_size_and_classes_are_of_one_age_and_near_home()
    {
        var people = country.Make("places.team=12", "places.vehicle=9", "firms={ \"1-4\" = 9, \"100+\" = 1 }").Population;
        Assert.Equal(12, people.Doing("work").CountBy(job => job.Place).Max(team => team.Value));
        Assert.Equal(9, people.Doing("transit").CountBy(ride => ride.Place).Max(vehicle => vehicle.Value));
        Assert.All(people.Doing("work"), job => Assert.Equal(1, people.Persons.Find("employed")!.Number(job.Person)));

        var pupils = people.Doing("education").Where(pupil => people.Age(pupil.Person) is >= 4 and < 12).ToArray();
        var inTown = pupils.Where(pupil => people.OfPlace("municipality", pupil.Place) == "Ash");
        Assert.All(inTown.GroupBy(pupil => pupil.Place, pupil => people.Age(pupil.Person)), ages =>
            Assert.True(ages.Count() is >= 15 and <= 20 && ages.Max() - ages.Min() <= 2));
        Assert.True(ShareInOwnZone(people, pupils) > 0.7);
    }

    [Fact]
    public void Shoppers_go_further_when_distance_matters_less()
    {
        var (near, far) = (country.Make("places.shop.visits=30").Population, country.Make("places.shop={ visits = 30, km = 500 }").Population);
        Assert.True(ShareInOwnZone(near, near.Doing("shop")) > 0.8);
        Assert.True(ShareInOwnZone(far, far.Doing("shop")) < 0.6);
    }

    [Fact]
    public void People_share_leisure_with_nearer_ages_than_shops()
    {
        var people = country.Make("places.leisure.visits=20", "places.shop.visits=20", "ages.where.parish=Ash").Population;
        Assert.True(AgeSpread("leisure") < 0.8 * AgeSpread("shop"));

        double AgeSpread(string activity) => people.Doing(activity).GroupBy(visit => visit.Place, visit => people.Age(visit.Person))
            .SelectMany(ages => ages.Select(age => Math.Abs(age - ages.Average()))).Average();
    }

    [Fact]
    public void A_share_keeps_households_whole_and_places_as_large()
    {
        var census = new Census([.. DemoRegion.Census().Zones.TakeLast(40)]) { AttributeNames = ["density", "urban_rural"] };
        var (whole, tenth) = (Make(1), Make(0.1));
        Expect.Close(0.1 * whole.Count, tenth.Count, 0.02);
        Expect.Close(whole.Count / (double)whole.Households.Count, tenth.Count / (double)tenth.Households.Count, 0.02);
        foreach (var activity in new[] { "work", "education", "shop", "leisure" })
            Expect.Close(MeanSize(whole, activity), MeanSize(tenth, activity), 0.2, activity);

        Population Make(double share) => Synthesizer.Run(census, new SynthesisRules { Share = share }, Expect.Runner).Population;

        static double MeanSize(Population people, string activity) =>
            people.Doing(activity).CountBy(visit => visit.Place).Average(place => place.Value);
    }

    [Fact]
    public void People_and_places_are_numbered_by_zone_and_carry_its_columns()
    {
        var people = country.Make().Population;
        string[] order = ["Ash", "Birch", "Cedar", "outside"];
        int[] zones = [.. Enumerable.Range(0, people.Places.Count).Select(place => Array.IndexOf(order, people.OfPlace("municipality", place)))];
        Assert.Equal(zones.Order(), zones);
        Assert.Equal(people.People().Select(people.HomeOf).Order(), people.People().Select(people.HomeOf));
        Assert.Equal(["coast", "hills"], new[] { people.Text("terrain", 0), people.Text("terrain", people.Count - 1) });
        Assert.Equal(40, people.Places.Points[people.HomeOf(people.Count - 1)].X, 0.5);
    }

    public void Dispose() => country.Dispose();

    private static double ShareInOwnZone(Population people, (int Person, int Place)[] visits) =>
        visits.Average(visit => people.Text("municipality", visit.Person) == people.OfPlace("municipality", visit.Place) ? 1.0 : 0);

    private static Dictionary<(string Home, string Work), double> WorkShares(Population people)
    {
        var jobs = people.Doing("work").Select(job => (Home: people.Text("municipality", job.Person), people.OfPlace("municipality", job.Place)))
            .ToArray();
        return jobs.CountBy(job => job)
            .ToDictionary(flow => flow.Key, flow => flow.Value / (double)jobs.Count(job => job.Home == flow.Key.Home));
    }
}
