using Cordon.Formats.Normalising;
using Cordon.Tests.Support;

namespace Cordon.Tests.Formats.Schedules;

public sealed class TravelTableTests : ScheduleTests
{
    private static readonly ReadingRules Hourly = new() { PeriodMinutes = 60 };

    [Theory]
    [InlineData("activities")]
    [InlineData("trips")]
    public void Matsim_tables_are_read_by_name_and_in_any_order(string scenario)
    {
        Folder.Write(scenario);
        var loaded = Read();
        Assert.Equal(["home@0 0 0-14", "work@mill 16-32", "home@0 0 34-48"], loaded.Population.DayOf(0));
        Assert.Equal(["home@0 0 0-48"], loaded.Population.DayOf(1));
        Assert.Equal((2, 1), (loaded.Population.Count, loaded.LeftOut["outside"]));
    }

    [Fact]
    public void Eqasim_activities_have_zones_at_best()
    {
        Folder.Write("idf_persons.csv", "person_id;household_id;age;sex;employed\n1;7;30;0;True\n2;7;31;1;False\n");
        Folder.Write("idf_activities.csv", """
            person_id;household_id;activity_index;iris_id;commune_id;purpose;start_time;end_time;is_first;is_last
            1;7;0;751010101;75101;home;;28800.0;True;False
            1;7;1;undefined;92002;work;30600.0;57600.0;False;False
            1;7;2;;;shop;57600.0;61200.0;False;False
            1;7;3;751010101;75101;home;61200.0;;False;True
            2;7;0;751010101;75101;home;;;True;True
            """);
        Folder.Write("idf_meta.json", """{ "sampling_rate": 0.05 }""");
        var loaded = Read();
        Assert.Equal(
            ["home@zone 751010101 0-16", "work@zone 92002 work 17-32", "shop@anywhere shop 32-34", "home@zone 751010101 34-48"],
            loaded.Population.DayOf(0));
        Assert.Equal(["m", "f", "75101", "75101"], Values(loaded, "sex").Concat(Values(loaded, "municipality")));
        Assert.Equal(0.05, (double)Tool.Json("inspect", Folder.Path)["sample_rate"]!["value"]!);
    }

    [Theory]
    [InlineData("person_id;trip_index;departure_time;arrival_time;preceding_purpose;following_purpose\n1;0;25200.0;28800.0;home;work\n",
        "anywhere work")]
    [InlineData(
        "person_id;person_trip_id;origin_x;origin_y;destination_x;destination_y;departure_time;travel_time;preceding_purpose;following_purpose\n"
        + "1;0;1.0;1.0;2.0;3.0;25200.0;3600.0;home;work\n", "2 3")]
    public void Both_of_eqasims_trip_tables_are_read(string table, string place)
    {
        Folder.Write("eqasim_trips.csv", table);
        Assert.Equal($"work@{place} 16-48", Read().Population.DayOf(0)[1]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Subtours_lie_inside_the_work_stay_and_joint_tours_take_everyone(bool withTours)
    {
        Folder.Write("tours");
        if (!withTours) File.Delete(Folder["final_tours.csv"]);
        var loaded = Read(Hourly);
        Assert.Equal(
            [
                "home@zone 5 0-16", "other@zone 6 other 16-17", "work@zone 7 work 17-25", "other@zone 8 other 25-34", "work@zone 7 work 34-35",
                "home@zone 5 35-36", "shop@zone 9 shop 36-41", "home@zone 5 41-48",
            ],
            loaded.Population.DayOf(0));
        Assert.Equal(["home@zone 5 0-35", "shop@zone 9 shop 35-41", "home@zone 5 41-48"], loaded.Population.DayOf(1));
        Assert.Equal(["home@zone 6 0-48"], loaded.Population.DayOf(2));
        Assert.Equal(["m", "f", "f", "1", "0", "0"], Values(loaded, "sex").Concat(Values(loaded, "employed")));
        Assert.Equal(0.25, loaded.Findings.Sample!.Rate);
    }

    [Fact]
    public void A_period_is_asked_for_unless_the_numbers_tell()
    {
        Folder.Write("tours");
        Assert.Contains("population.period_minutes", Refusal());
        Assert.Contains("population.first_period", Refusal(new ReadingRules { PeriodMinutes = 15 }));

        // Period 37 of a half-hourly day begins at 21:00.
        Folder.Write("final_trips.csv", Samples.SimTrips.Replace("20.0", "37.0"));
        Assert.Equal("home@zone 5 42-48", Read().Population.DayOf(0)[^1]);
    }

    [Fact]
    public void A_zone_is_split_into_classes_by_age_that_pupils_return_to()
    {
        Folder.Write("persons.csv", "person_id,household_id,age,home_zone_id\n" + Many(90, n => $"{n},{n},{6 + n % 3 * 9},1\n"));
        Folder.Write("trips.csv", "person_id,tour_id,outbound,trip_num,purpose,origin,destination,depart\n" + Many(90, n =>
            $"{n},{n},True,1,school,1,2,8\n{n},{n},False,1,home,2,1,11\n{n},-{n}1,True,1,school,1,2,13\n{n},-{n}1,False,1,home,2,1,19\n"));
        var population = Read().Population;
        var classes = Enumerable.Range(0, 90).SelectMany(
            person => population.DayOf(person).Where(visit => visit.StartsWith("edu", StringComparison.Ordinal)),
            (person, visit) => (Age: person % 3, Place: visit[..visit.LastIndexOf(' ')]));
        Assert.Equal([60, 60, 60], classes.CountBy(visit => visit).Select(room => room.Value));
        Assert.Equal(3, classes.DistinctBy(visit => visit.Place).Count());
    }

    [Theory]
    [InlineData("trips", "output_trips.csv", "ann;2;", "zed;2;", "output_trips.csv, line 2: 'zed' in column 'person' names no person")]
    [InlineData("trips", "output_trips.csv", "ann;2;", "ann;1;", "output_trips.csv, line 3: this person's trip 1 stands on line 2")]
    [InlineData("trips", "output_persons.csv", "cy;", "ann;", "output_persons.csv, line 3: person 'ann' stands earlier")]
    [InlineData("activities", "output_activities.csv", "57600.0", "late", "output_activities.csv, line 2: 'late' in column 'end_time'")]
    [InlineData("tours", "final_trips.csv", "6,1,300", "7,1,300", "final_trips.csv, line 3: '7' in column 'trip_id' stands in an earlier")]
    [InlineData("tours", "final_households.csv", "11,6", "10,6", "final_households.csv, line 3: '10' in column 'household_id' stands")]
    public void Bad_rows_are_named(string scenario, string file, string old, string replacement, string message)
    {
        Folder.Write(scenario);
        Folder.Write(file, File.ReadAllText(Folder[file]).Replace(old, replacement));
        Assert.Contains(message, Refusal(scenario == "tours" ? Hourly : null));
    }
}
