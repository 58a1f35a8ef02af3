using System.Text.Json.Nodes;
using Cordon.Tests.Support;

namespace Cordon.Tests.Formats.Schedules;

/// <summary>The scenarios of ../shared/formats, against the counts in their facts.json.</summary>
public sealed class RealScenarioTests : ScheduleTests
{
    /// <param name="schedules">The file whose raw types are counted.</param>
    /// <param name="households">As ../shared/formats/README.md gives them; 0 where the files have none.</param>
    [Theory]
    [InlineData("activitysim-mwcog", "final_trips.csv", 23, 10)]
    [InlineData("activitysim-sf", "override_trips.csv", 4405, 2000)]
    [InlineData("berlin-v4", "plans_hwh_1pct.xml.gz", 15931, 0)]
    [InlineData("cottbus-v5", "cb-taxiplans.xml.gz", 22752, 0)]
    [InlineData("dresden-v6", "dresden-1pct.output_plans.xml.gz", 920, 0)]
    [InlineData("elara-bus", "output_events.xml", 6, 0)]
    [InlineData("eqasim-corsica-run", "output_events.xml.gz", 1286, 0)]
    [InlineData("eqasim-melun", "population.xml.gz", 5704, 3150)]
    [InlineData("equil-csv", "output_events.xml.gz", 100, 0)]
    [InlineData("equil-zst", "output_events.xml.zst", 100, 0)]
    [InlineData("melbourne-northcote", "NORTHCOTE-5-matsim-work-trips.xml.gz", 20748, 8745)]
    [InlineData("sbb-mobi-events", "MOBI31.output_events.xml.gz", 113, 0)]
    [InlineData("swiss-tutorial-v4", "plans.xml.gz", 8760, 8760)]
    public void A_folder_agrees_with_its_facts_and_goes_from_init_to_a_report(string scenario, string schedules, int persons, int households)
    {
        Repository.RunsInCi();
        var folder = Repository.Shared($"formats/{scenario}");
        var (found, facts) = (Tool.Json("inspect", folder), FactsOf(scenario, schedules));
        AssertCounts(found, facts, persons);
        if (households > 0) Assert.Equal(households, (int)found["households"]!);
        Assert.Equal((int?)facts["n"]?["transit_drivers"], (int?)found["other_agents"]!["transit drivers"]);
        Assert.Equal((int?)facts["n"]?["PersonEntersVehicle_transit_passenger"], (int?)found["visits_by_activity"]!["transit"]);
        Assert.Equal(scenario == "dresden-v6" ? 89 : null, (int?)found["left_out"]!["freight"]);

        Tool.Succeeds("init", Folder.Path, "--population", folder);
        var run = Tool.Json("run", Folder["study.toml"], "--set", "search.evaluations=1000");
        Assert.True((int)run["front"]!["policies"]! >= 3);
        Assert.All(run["simulations"]!.AsArray().Where(result => (string?)result!["policy"] == "none"), result =>
            Assert.True((double)result!["figures"]!["infections"]!["mean"]! > 0.3 * persons));
        Assert.True(File.Exists(Folder["results/report.html"]));
    }

    [Theory]
    [InlineData("elara-bus", "output_plans.xml", "", 6)]
    [InlineData("elara-bus", "output_experienced_plans.xml", "", 6)]
    [InlineData("elara-bus", "output_events.xml", "", 5)]
    [InlineData("eqasim-corsica-run", "output_plans.xml.gz", "", 1286)]
    [InlineData("eqasim-flanders-csv", "Flanders_persons.csv", "", 21588)]
    [InlineData("equil-csv", "output_plans.xml.gz", "", 100)]
    [InlineData("equil-csv", "output_activities.csv.gz", "output_persons.csv.gz", 100)]
    [InlineData("equil-zst", "output_plans.xml.zst", "", 100)]
    [InlineData("sbb-mobi-events", "population.xml.gz", "", 113)]
    public void Named_files_agree_with_their_facts(string scenario, string file, string other, int persons)
    {
        var paths = new[] { file, other }.Where(name => name != "").Select(name => Repository.Shared($"formats/{scenario}/{name}"));
        AssertCounts(Tool.Json(["inspect", .. paths]), FactsOf(scenario, file), persons);
    }

    [Theory]
    [InlineData("output_trips.csv.gz")]
    [InlineData("eqasim_trips.csv")]
    public void A_runs_trips_give_the_activities_of_its_events(string trips)
    {
        var folder = Repository.Shared("formats/eqasim-corsica-run");
        var found = Tool.Json("inspect", Path.Combine(folder, trips), Path.Combine(folder, "output_persons.csv.gz"));
        var facts = FactsOf("eqasim-corsica-run", "output_events.xml.gz");
        facts["types"]!.AsObject().Remove("pt interaction");
        AssertCounts(found, facts, 1286);
    }

    private static JsonNode FactsOf(string scenario, string file) =>
        JsonNode.Parse(File.ReadAllText(Repository.Shared($"formats/{scenario}/facts.json")))![file]!;

    private static void AssertCounts(JsonNode found, JsonNode facts, int persons)
    {
        Assert.Equal(persons, (int)found["persons"]! + found["left_out"]!.AsObject().Sum(reason => (int)reason.Value!));
        var types = (facts["types"] ?? facts["purpose"] ?? facts["activity_type"])?.AsObject() ?? [];
        Assert.Equal(
            types.ToDictionary(type => type.Key, type => (int)type.Value!),
            found["types"]!.AsObject().ToDictionary(type => type.Key, type => (int)type.Value!["count"]!));
    }
}
