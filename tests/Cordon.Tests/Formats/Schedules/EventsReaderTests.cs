using Cordon.Models.People;
using Cordon.Tests.Support;

namespace Cordon.Tests.Formats.Schedules;

public sealed class EventsReaderTests : ScheduleTests
{
    [Fact]
    public void Transit_vehicles_are_places_and_those_without_events_stay_at_home()
    {
        Folder.Write("events");
        var loaded = Read();
        var population = loaded.Population;
        Assert.Equal(["home@0 0 0-14", "transit@vehicle bus 15-16", "work@mill 16-32", "home@0 0 34-48"], population.DayOf(0));
        Assert.Equal(["home@5 0 0-14", "transit@vehicle bus 15-17", "work@mill 17-48"], population.DayOf(1));
        Assert.Equal(["home@0 0 0-48"], population.DayOf(2));
        Assert.Equal(["home@farm 0-14"], population.DayOf(3));
        Assert.Equal((4, 0, 1), (population.Count, loaded.LeftOut.Count, loaded.Findings.OtherAgents["transit drivers"]));
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void Events_alone_give_their_own_persons_and_a_warning()
    {
        Folder.Write("events.xml", Samples.Events.Replace("</events>", "<event time='0' type='personInitialized' person='cy'/></events>"));
        var loaded = Read();
        Assert.Equal(4, loaded.Population.Count);
        // The morning's end has only a link, and the evening's start has coordinates too.
        Assert.Equal("home@0 0 0-14", loaded.Population.DayOf(0)[0]);
        Assert.Contains(loaded.Warnings, warning => warning.Contains("population.plans"));
    }

    [Fact]
    public void Agents_who_are_not_in_the_population_are_counted_apart()
    {
        Folder.Write("events.xml", Samples.Events);
        var loaded = ReadPlans(Commuter("ann"));
        Assert.Equal((1, 2), (loaded.Population.Count, loaded.Findings.OtherAgents["not in the population"]));
        Folder.Write("plans.xml", "<population><person id='other'/></population>");
        Assert.Contains("events.xml: none of the persons", Refusal());
    }

    [Fact]
    public void Episim_has_a_file_for_each_kind_of_day_and_marks_no_vehicles()
    {
        static string Day(string type, params (string Person, string Vehicle)[] riders) => "<events>" + string.Concat(riders.Select(rider => $"""
            <event time="25200" type="actend" person="{rider.Person}" facility="home_{rider.Person}_split1" actType="home"/>
            <event time="25200" type="PersonEntersVehicle" person="{rider.Person}" vehicle="{rider.Vehicle}"/>
            <event time="27000" type="PersonLeavesVehicle" person="{rider.Person}" vehicle="{rider.Vehicle}"/>
            <event time="28800" type="actstart" person="{rider.Person}" facility="f" actType="{type}"/>
            """)) + "</events>";

        Folder.Write("town_episim_events_wt_25pt.xml", Day("work", ("a", "tr_1"), ("b", "tr_1"), ("c", "car9")));
        Folder.Write("town_episim_events_sa_25pt.xml", Day("leisure", ("a", "a")));
        Folder.Write("town_episim_events_so_25pt.xml", Day("visit", ("b", "b_car")));
        var population =
            ReadPlans(Many(3, n => $"<person id='{"abc"[n]}' homeId='home_{"abc"[n]}_split1'/>") + "<person id='d' homeId='home_a_split1'/>")
            .Population;

        var week = population.ScheduleByDay(new Horizon(7));
        Assert.Equal(["home@home_a_split1 0-14", "transit@vehicle tr_1 14-15", "work@f 16-48"], population.DayOf(0, week[0]));
        Assert.Equal(["home@home_c_split1 0-14", "work@f 16-48"], population.DayOf(2, week[4]));
        Assert.Equal(["home@home_a_split1 0-14", "leisure@f 16-48"], population.DayOf(0, week[5]));
        Assert.Equal(["home@home_a_split1 0-48"], population.DayOf(0, week[6]));
        Assert.Equal(["home@home_a_split1 0-48"], population.DayOf(3, week[0]));

        Tool.Succeeds("init", Folder["study"], "--population", Folder.Path);
        Assert.Equal(4, (int)Tool.Json("inspect", Folder["study/study.toml"])["persons"]!);
        Tool.Run("inspect", Folder["study/study.toml"], "--set", "population.events={ sat = '../plans.xml' }").IsRefused("no file for");
    }
}
