using Cordon.Models.Search;
using Cordon.Tests.Support;

namespace Cordon.Tests.Search;

public sealed class TriggeredSearchTests : IDisposable
{
    private readonly TownStudy town = new();

    [Fact]
    public void Its_plans_are_ladders_that_simulate_as_promised_whatever_the_threads_and_breaks()
    {
        var study = town.With(TriggeredSearch.Text);
        Optimize(study, "whole", "--threads", "2");
        Optimize(study, "parts", "--threads", "1", "--set", "search.evaluations=700");
        Optimize(study, "parts", "--threads", "1");
        foreach (var table in (string[])["front.csv", "front_calendars.csv", "shortlist.csv", "shortlist_calendars.csv", "sensitivity.csv"])
            Assert.Equal(File.ReadAllText(town.Files[$"whole/{table}"]), File.ReadAllText(town.Files[$"parts/{table}"]));
        foreach (var policy in town.Files.Rows("whole/front.csv"))
        {
            Assert.True(Number(policy, "leave") <= Number(policy, "enter") && Number(policy, "enter") < Number(policy, "2.enter"));
            Assert.True(Number(policy, "2.work:18-64") <= Number(policy, "work:18-64"));
        }
        var plan = town.Files.Rows("whole/shortlist.csv")[^1];
        var calendar = town.Files.Rows("whole/shortlist_calendars.csv").Single(row => row["name"] == plan["calendar"]);
        Expect.Close(100 * (1 - Number(plan, "deaths") / Number(calendar, "deaths")), Number(plan, "gain_percent"), 1e-9);
        Assert.Contains("Reviewed every 3 days", plan["words"]);
        foreach (var row in (Dictionary<string, string>[])[plan, calendar])
        {
            var figures = Simulated(Exported(study, row["name"]));
            foreach (var name in (string[])["deaths", "gdp_loss_percent"]) Expect.Close(Number(row, name), figures[name].Average(), 1e-9, name);
        }
    }

    [Fact]
    public void A_cap_holds_with_its_chance_in_draws_that_nothing_has_seen()
    {
        const double Cap = 110;
        var study = town.With($"{TriggeredSearch.Text}caps.peak_beds = {Cap}\ncap_chance = 0.9\n");
        Optimize(study, "whole", "--set", "uncertainty.draws=50");
        var plans = town.Files.Rows("whole/shortlist.csv");
        Assert.All(plans, plan => Assert.InRange(Number(plan, "peak_beds_held"), 0.9, 1));
        var unrestricted = town.Files.Rows("whole/shortlist_by_draw.csv").Where(row => row["name"] == "none");
        Assert.InRange(unrestricted.Count(row => Number(row, "peak_beds") <= Cap), 0, 35);
        var figures = Simulated(Exported(study, plans[0]["name"]), "--seed", "5", "--set", "uncertainty.draws=200");
        Assert.InRange(figures["peak_beds"].Count(beds => beds <= Cap), 170, 200);
        Expect.Close(Number(plans[0], "deaths"), figures["deaths"].Average(), 0.15);
    }

    [Theory]
    [InlineData(0.9, 48)]
    [InlineData(0.5, 29)]
    [InlineData(1, 50)]
    public void A_cap_is_held_against_a_draw_beyond_its_quantile(double chance, double rank) =>
        Assert.Equal(rank, new Goal(2, [1]) { CapChance = chance }.CappedLevel([.. Enumerable.Range(0, 50).Select(i => 50.0 - i)]));

    [Fact]
    public void A_search_on_agents_runs_each_policy_in_the_draws()
    {
        const string OnAgents =
            "[uncertainty]\ndraws = 8\ndisease.fatality = { times = [0.001, 0.002] }\n[search]\nmodel = 'agents'\nevaluations = 200";
        Optimize(town.With(OnAgents), "whole");
        var asWritten = town.Figure("deaths", "agents", "");
        Assert.All(town.Files.Rows("whole/front.csv"), policy => Assert.InRange(Number(policy, "deaths"), 0, asWritten / 10));
    }

    [Theory]
    [InlineData("search.signal=icu", "Add hospital.icu")]
    [InlineData("search.phases=2", "search.tiers")]
    [InlineData("search.thresholds=[3]", "one for each tier")]
    [InlineData("search.kind=calendar", "belongs to a search of tiers")]
    [InlineData("search.algorithm=vns", "only calendars")]
    [InlineData("search.model=agents", "searched by groups")]
    [InlineData("search.cap_chance=0.9", "add search.caps")]
    public void A_search_that_cannot_work_is_refused(string setting, string remedy) =>
        Tool.Run("optimize", town.With(TriggeredSearch.Text), "--set", setting).IsRefused(remedy);

    public void Dispose() => town.Dispose();

    private static double Number(Dictionary<string, string> row, string column) => double.Parse(row[column]);

    private void Optimize(string study, string folder, params string[] more) =>
        Tool.Succeeds(["optimize", study, "--out", town.Files[folder], .. more]);

    private string Exported(string study, string policy)
    {
        var block = Tool.Succeeds("export", study, "--out", town.Files["whole"], "--policy", policy, "--name", "chosen").Output;
        return town.Files.Write("exported.toml", File.ReadAllText(study) + block);
    }

    private ILookup<string, double> Simulated(string study, params string[] more)
    {
        Tool.Succeeds(["simulate", study, "--model", "agents", "--policy", "chosen", "--out", town.Files["again"], .. more]);
        return town.Files.Rows("again/figures_by_draw.csv").ToLookup(row => row["figure"], row => Number(row, "value"));
    }
}
