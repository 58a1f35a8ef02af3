using Cordon.Tests.Support;

namespace Cordon.Tests.Formats.Schedules;

/// <summary>Rides whose vehicle the files do not name, and what the files do and do not say of their sample.</summary>
public sealed class TransitAndSampleTests : ScheduleTests
{
    [Theory]
    [InlineData("""{"transitRouteId":"r1","boardingTime":"08:20:00","transitLineId":"a>b","accessFacilityId":"1"}""")]
    [InlineData("PT1===stop===line===route===stop")]
    public void A_transit_leg_of_a_plan_is_time_on_the_way_with_its_wait(string route)
    {
        var loaded = ReadPlans($"""
            <person id="a" subpopulation="regular"><plan><activity type="home" facility="h" end_time="08:00"/>
            <leg mode="pt" trav_time="01:00:00"><route type="default_pt" trav_time="00:40:00">{route}</route></leg>
            <activity type="work" facility="w" end_time="16:00"/><leg/><activity type="home" facility="h"/></plan></person>
            """);
        Assert.Equal(["home@h 0-16", "work@w 18-32", "home@h 32-48"], loaded.Population.DayOf(0));
    }

    [Fact]
    public void A_teleported_ride_has_no_vehicle_and_an_unannounced_driver_is_no_person()
    {
        Folder.Write("events.xml", """
            <events>
              <event time="28800" type="actend" person="a" facility="h" actType="home"/>
              <event time="29000" type="PersonEntersVehicle" person="pt_pt_7_bus" vehicle="7"/>
              <event time="32400" type="pt_transit" person="a" line="l" route="r" accessStop="1" egressStop="2" vehicleDepartureTime="30000"/>
              <event time="32400" type="actstart" person="a" facility="w" actType="work"/>
            </events>
            """);
        var loaded = Read();
        Assert.Equal((1, 1), (loaded.Population.Count, loaded.Findings.OtherAgents["transit drivers"]));
        Assert.Equal(["home@h 0-16", "work@w 18-48"], loaded.Population.DayOf(0));
        Assert.Contains(loaded.Findings.Assumptions, assumption => assumption.Text.Contains("no vehicle (1)"));
    }

    [Fact]
    public void Legs_are_not_taken_for_trips()
    {
        Folder.Write("trips");
        Folder.Write("output_legs.csv", "person;trip_id;dep_time;trav_time;mode;vehicle_id\nann;ann_1;07:00:00;01:00:00;pt;\n");
        Assert.Equal(Folder["output_legs.csv"], (string?)Assert.Single(Tool.Json("inspect", Folder.Path)["ignored"]!.AsArray())!["path"]);
    }

    [Fact]
    public void A_rate_that_is_rounded_to_zero_is_no_rate_and_zone_minus_one_is_no_zone()
    {
        Folder.Write("tours");
        Folder.Write("final_households.csv", "household_id,home_zone_id,sample_rate\n10,5,0.0\n11,-1,0.0\n");
        var loaded = Read(new() { PeriodMinutes = 60 });
        Assert.Null(loaded.Findings.Sample);
        Assert.Contains(loaded.Findings.Assumptions, assumption => assumption.Text.Contains("rounded to 0"));
        Assert.DoesNotContain("-1", Assert.Single(loaded.Population.DayOf(2)));
    }

    [Fact]
    public void The_scale_in_the_plans_overrules_their_name()
    {
        Folder.Write(
            "town-1pct.plans.xml", $"<population><attributes><attribute name='scale'>0.001</attribute></attributes>{Commuter("a")}</population>");
        Assert.Equal(0.001, (double)Tool.Json("inspect", Folder.Path)["sample_rate"]!["value"]!);
    }
}
