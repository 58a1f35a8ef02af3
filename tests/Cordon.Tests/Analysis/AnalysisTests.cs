using Cordon.Tests.Support;

namespace Cordon.Tests.Analysis;

public sealed class AnalysisTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void Recording_changes_no_result_and_the_tree_accounts_for_every_infection()
    {
        var study = Town("[analysis]\ntransmission_runs = 6\n[areas]\nby = \"employed\"\n[hospital]\nbeds = 10");
        Tool.Succeeds("simulate", study, "--policy", "closure", "--out", scratch["traced"]);
        Tool.Succeeds("simulate", Town("[hospital]\nbeds = 10"), "--policy", "closure", "--out", scratch["plain"]);
        Assert.Equal(File.ReadAllText(scratch["plain/daily_by_group.csv"]), File.ReadAllText(scratch["traced/daily_by_group.csv"]));

        var infections = Sum("figures.csv", row => row["figure"] == "infections");
        var tree = scratch.Rows("traced/transmissions.csv");
        Expect.Close(infections, tree.Count(row => row["source"] == "person") / 6.0, 1e-12);
        Expect.Close(infections, Sum("infections_by_activity.csv", _ => true), 1e-12);
        Expect.Close(infections, Sum("daily_by_area.csv", row => row["series"] == "infections"), 1e-12);
        Expect.Close(infections, Sum("detection.csv", row => row["measure"] == "infections"), 1e-12);
        Expect.Close(
            Sum("figures.csv", row => row["figure"] == "admissions"), Sum("figures_by_area.csv", row => row["figure"] == "admissions"), 1e-12);
        Expect.Close(infections - Sum("figures.csv", row => row["figure"] == "infections_at_home"), Sum("infections_by_place.csv", _ => true), 1e-12);
        Expect.Close(1, Sum("secondary_cases.csv", _ => true), 1e-12);

        var infected = new HashSet<(string, string)>();
        Assert.All(tree, row => Assert.True(
            (row["source"] == "start" || infected.Contains((row["run"], row["infector"]))) && infected.Add((row["run"], row["person"]))));
        Assert.DoesNotContain(tree, row => row["activity"] == "education" && int.Parse(row["day"]) is >= 8 and <= 20);

        double Sum(string table, Func<Dictionary<string, string>, bool> which) =>
            scratch.Rows($"traced/{table}").Where(which).Sum(row => double.Parse(row["mean"]));
    }

    [Fact]
    public void A_timeline_runs_from_infection_over_awareness_to_isolation()
    {
        Tool.Succeeds("analyze", Town(""), "--set", "testing.result_delay_days=2", "--set", "testing.symptoms=2", "--out", scratch.Path);
        var people = scratch.Rows("timelines.csv").GroupBy(row => row["person"]).ToArray();
        Assert.Equal(12, people.Length);
        Assert.True(people.DistinctBy(person => person.First()["story"]).Count() >= 3);
        var isolated = people.First(person => person.First()["story"] == "isolated");
        Assert.True(Day("infected") < Day("true_positive"));
        Assert.Equal(Day("true_positive") + 2, Day("aware"), 0.002);
        Assert.Contains(isolated, row => row["event"] == "aware" && Math.Floor(double.Parse(row["from_day"])) + 1 == Day("isolated"));

        double Day(string what) => double.Parse(isolated.First(row => row["event"] == what)["from_day"]);
    }

    [Fact]
    public void Compartments_share_their_hospital_load_among_the_areas()
    {
        var study = scratch.Study(
            "groups-daily", more: "[areas]\nby = \"employed\"\n[hospital]\nadmission = { 0 = 0.01, 50 = 0.2 }\nbeds = { 0 = 0, 1 = 999 }");
        var result = Tool.Json("analyze", study, "--model", "compartments", "--out", scratch.Path);
        var byArea = scratch.Rows("figures_by_area.csv").ToLookup(row => row["figure"], row => double.Parse(row["mean"]));
        Expect.Close((double)result["figures"]!["admissions"]!["mean"]!, byArea["admissions"].Sum(), 1e-10);
        Assert.Equal([true, false], byArea["days_over_capacity"].Select(days => days > 0));
        Assert.Equal(4, scratch.Rows("r0.csv").Count);
    }

    [Fact]
    public void A_sweep_equals_its_single_runs_and_pairs_them()
    {
        Tool.Succeeds("sweep", Town(""), "--key", "testing.isolation_days", "--values", "7,7,0", "--out", scratch.Path);
        var rows = scratch.Rows("sweep.csv").Where(row => row["figure"] == "isolated_days").ToArray();
        Assert.Equal(Hamlet.Figures(Town(""), "--out", scratch["single"])("isolated_days"), double.Parse(rows[0]["mean"]));
        Assert.Equal(("0", "0"), (rows[1]["difference"], rows[1]["difference_se"]));
        Assert.Equal(("0", "-100"), (rows[2]["mean"], rows[2]["change_percent"]));
    }

    [Theory]
    [InlineData("testing.compliance", "0.5,7", "--model", "agents", "is 7, which is out of range")]
    [InlineData("testing.complience", "0.5,1", "--model", "agents", "Did you mean 'compliance'")]
    [InlineData("testing.compliance", "0.5,1", "--model", "compartments", "plays no part in that model")]
    [InlineData("policies.closure.phases.1.first_day", "3,5", "--policy", "none", "plays no part in that policy")]
    public void A_bad_sweep_is_refused_before_any_run(string key, string values, string option, string value, string message)
    {
        var call = Tool.Run("sweep", Town(""), "--key", key, "--values", values, option, value, "--out", scratch.Path);
        call.IsRefused(message);
        Assert.DoesNotContain("Simulating", call.Error);
    }

    [Fact]
    public void A_comparison_pairs_the_runs_and_sets_the_effect_on_r_beside_the_published_one()
    {
        var study = Town(
            "[[policies]]\nname = \"masks\"\npublished_reduction = { guess = 45 }\nphases = [{ first_day = 28, last_day = 29, transmission = 0.5 }]");
        Tool.Succeeds("compare", study, "--policy", "masks", "--set", "agents.runs=40", "--set", "agents.transmission=0.004", "--out", scratch.Path);
        var masks = scratch.Rows("comparison.csv").Single(row => row["policy"] == "masks" && row["figure"] == "infections");
        Assert.True(double.Parse(masks["difference_high"]) < 0);
        Assert.True(double.Parse(masks["difference_se"]) < double.Parse(masks["se"]) / 5);
        var measure = Assert.Single(scratch.Rows("measures.csv"));
        Assert.InRange(double.Parse(measure["reduction"]), 30, 50);
        Assert.Equal("45", measure["published_reduction"]);
    }

    public void Dispose() => scratch.Dispose();

    private string Town(string more) => scratch.Study("agents-closure", "runs = 2000", "runs = 6", more);
}
