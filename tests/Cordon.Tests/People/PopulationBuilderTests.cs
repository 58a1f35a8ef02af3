using Cordon.Models;
using Cordon.Models.People;
using Cordon.Tests.Support;

namespace Cordon.Tests.People;

public sealed class PopulationBuilderTests
{
    private readonly PopulationBuilder builder = new();

    [Theory]
    [InlineData(0.25, 0)]
    [InlineData(0.26, 1)]
    [InlineData(7.75, 15)]
    [InlineData(24, 48)]
    public void A_visit_covers_the_slots_whose_midpoint_it_holds(double hour, int slot) => Assert.Equal(slot, Clock.SlotFrom(hour * 3600));

    [Fact]
    public void A_late_night_takes_the_place_of_the_next_morning_at_home()
    {
        Add("a", "", ("home", "h", 0, 20), ("leisure", "bar", 22, 26));
        Assert.Equal(["leisure@bar 0-4", "home@h 4-40", "leisure@bar 44-48"], builder.Build().DayOf(0));
    }

    [Fact]
    public void A_friday_night_runs_into_saturday_alone()
    {
        var person = Add("a", "", ("home", "h", 0, 20));
        builder.AddVisit(person, builder.Place("bar"), builder.Activity("leisure"), 22 * 3600, 25 * 3600, Weekdays.Friday);
        var population = builder.Build();

        var week = population.ScheduleByDay(new Horizon(7)).Select(kind => string.Join(", ", population.DayOf(0, kind))).ToArray();
        Assert.Equal(["home@h 0-40", "home@h 0-40, leisure@bar 44-48", "leisure@bar 0-2, home@h 2-40", "home@h 0-40"], week[3..]);
    }

    [Fact]
    public void Two_households_in_one_building_get_a_home_each()
    {
        Add("a", "1", ("home", "block", 0, 24));
        Add("b", "2", ("home", "block", 0, 10));
        var population = builder.Build();
        Assert.NotEqual(population.HomeOf(0), population.HomeOf(1));
        Assert.Equal(["home@block#2 0-20"], population.DayOf(1));
    }

    [Fact]
    public void Members_of_a_household_share_their_home_whatever_it_is_called()
    {
        Add("a", "1", ("home", "x", 0, 24));
        Add("b", "1", ("home", "y", 0, 10));
        Assert.Equal(["home@x 0-20"], builder.Build().DayOf(1));
    }

    [Fact]
    public void Without_ids_a_shared_home_makes_a_household_and_a_guest_stays_a_guest()
    {
        Add("a", "", ("home", "x", 0, 24));
        Add("b", "", ("home", "x", 0, 24));
        Add("c", "", ("home", "y", 0, 18), ("leisure", "x", 18, 22));
        var population = builder.Build();
        Assert.Equal(2, population.Households.Count);
        Assert.Equal([new Visitor(2, 1, 36, 44)], population.Schedules[0].VisitorsAt(population.HomeOf(0)).ToArray());
    }

    [Fact]
    public void Someone_with_no_visits_stays_at_home()
    {
        Add("a", "1");
        Assert.Equal(["home@home#1 0-48"], builder.Build().DayOf(0));
    }

    [Fact]
    public void Nobody_is_in_two_places_at_once()
    {
        Add("a", "", ("home", "h", 0, 9), ("work", "w", 8, 12));
        Assert.Contains("overlaps", Assert.Throws<InputException>(() => builder.Build()).Message);
    }

    [Fact]
    public void Pooling_merges_neighbours_of_one_activity_and_no_homes()
    {
        for (var i = 0; i < 8; i++)
        {
            Add($"p{i}", "", ("home", $"h{i}", 0, 8), ("work", $"w{i}", 8, 12), ("shop", $"s{i}", 12, 13));
            builder.Locate(builder.Place($"w{i}"), new Point(i % 2 * 10_000 + i, i));
        }

        var thin = builder.Build();
        var pooled = Pooling.Pool(thin, 4);

        Assert.Equal((1, 0), (TimeUse.ShareAloneAway(thin), TimeUse.ShareAloneAway(pooled)));
        Assert.Equal(8 + 2 + 2, pooled.Places.Count);
        var colleagues = Enumerable.Range(0, 8).GroupBy(person => pooled.DayOf(person)[1]).Select(group => group.ToArray());
        Assert.Equal([[0, 2, 4, 6], [1, 3, 5, 7]], colleagues);
    }

    private int Add(string id, string household, params (string Activity, string Place, double From, double To)[] day)
    {
        var person = builder.AddPerson(id, household);
        foreach (var (activity, place, from, to) in day)
            builder.AddVisit(person, builder.Place(place), builder.Activity(activity), from * 3600, to * 3600);
        return person;
    }
}
