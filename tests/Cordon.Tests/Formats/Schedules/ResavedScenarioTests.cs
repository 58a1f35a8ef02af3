using Cordon.Tests.Support;

namespace Cordon.Tests.Formats.Schedules;

/// <summary>A transport model's tables after someone has had them in a spreadsheet, or has moved them about.</summary>
public sealed class ResavedScenarioTests : ScheduleTests
{
    [Theory]
    [InlineData("final_persons.csv", "3,11,70,2,3\n", "3,11,70,2,3\nTotal,,148,,\n")]
    [InlineData("final_households.csv", "11,6,0.25\n", "11,6,0.25\nTotal,11,0.5\n")]
    [InlineData("final_households.csv", "household_id,home_zone_id", "Household Id,Home Zone Id")]
    [InlineData("final_households.csv", "11,6,0.25", "11,6,NA")]
    [InlineData("final_trips.csv", "1,Home,9", "1,Ｈｏｍｅ,9")]
    public void A_resaved_table_reads_as_the_clean_one(string file, string old, string replacement)
    {
        Folder.Write("tours");
        var clean = Summary();
        Assert.Contains(old, File.ReadAllText(Folder[file]));
        Folder.Write(file, File.ReadAllText(Folder[file]).Replace(old, replacement));
        Assert.Equal(clean, Summary());

        string[] Summary()
        {
            var found = Tool.Json("inspect", Folder.Path, "--set", "population.period_minutes=60");
            return [.. ((string[])["persons", "places", "visits_by_activity", "sample_rate"]).Select(key => $"{found[key]}")];
        }
    }

    [Fact]
    public void Another_table_of_visits_does_not_hide_the_populations_own()
    {
        using var hamlet = new Hamlet();
        hamlet.Files.Write("apart.csv", "person,place,activity,start,end\na,bar,leisure,10:00,11:00\n");
        Assert.Equal(3, (int)Tool.Json("inspect", hamlet.Files.Path)["visits_by_activity"]!["work"]!);
    }

    [Fact]
    public void Inspect_counts_every_spelling_of_a_plain_activity()
    {
        Folder.Write("persons.csv", "person\na\nb\nc\n");
        Folder.Write("visits.csv", "person,place,activity,start,end\na,1,Home,0:00,9:00\nb,2,home.,0:00,9:00\nc,3,ｈｏｍｅ,0:00,9:00\n");
        Assert.Equal(3, (int)Tool.Json("inspect", Folder.Path)["visits_by_activity"]!["home"]!);
    }

    [Fact]
    public void Without_schedules_nobody_is_known_to_be_outside_all_day()
    {
        Folder.Write("output_persons.csv", Samples.OutputPersons);
        Assert.Equal(3, Read().Population.Count);
    }

    [Fact]
    public void A_missing_age_points_to_the_attribute_that_may_hold_it() =>
        Assert.Contains(ReadPlans(Commuter("a", "mileage='9' ageOfPerson='30'")).Warnings, warning => warning.Contains("perhaps 'ageOfPerson'"));

    [Fact]
    public void The_tables_of_a_risk_regression_may_have_decimal_commas_and_thousands_marks()
    {
        using var hamlet = new Hamlet();
        var study = hamlet.Study("""
            disease = { r0 = 2, initial_infected = 1 }
            groups.age = [0, 50]
            risk = { table = "risk.csv", zones = "zones.csv", terms = ["income"], select = false }
            """);
        Assert.Equal(
            Infections("municipality,cases,people\nnorth,30,1500\nsouth,90,1600\n", "municipality,income\nnorth,61.5\nsouth,48.25\n"),
            Infections(
                "municipality,cases,people\nnorth,30,\"1,500\"\nsouth,90,\"1,600\"\nTotal,120,\"3,100\"\n",
                "municipality;income\nnorth;61,5\nsouth;48,25\n"));

        double Infections(string risk, string zones)
        {
            hamlet.Files.Write("risk.csv", risk);
            hamlet.Files.Write("zones.csv", zones);
            return Hamlet.Figures(study)("infections");
        }
    }
}
