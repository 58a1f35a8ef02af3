using Cordon.Tests.Support;

namespace Cordon.BrowserTests;

public sealed class TierTests(Chromium browser) : IDisposable
{
    private readonly TownStudy town = new();

    [Fact]
    public async Task A_plan_is_shown_as_its_ladder_and_futures_beside_its_calendar_and_a_threshold_can_be_moved()
    {
        Chromium.Require();
        var study = town.With(TriggeredSearch.Text);
        Tool.Succeeds("run", study);
        var plan = town.Files.Rows("results/shortlist.csv")[^1];
        var calendar = town.Files.Rows("results/shortlist_calendars.csv").Single(row => row["name"] == plan["calendar"]);
        using var served = new Served(study);
        await using var reader = await browser.Open($"{served.Address}#pick={plan["name"]}");
        await reader.Settled();

        // Each tier's row holds a table of its own.
        const string Tiers = "#ladder tbody:not(td tbody) > tr";
        await Expect(reader[Tiers]).ToHaveCountAsync(2);
        await reader.Shows($"{Tiers}:first-child > td >> nth=0", plan["2.enter"]);
        await Expect(reader["#futures"]).ToContainTextAsync("A bad future");
        await reader.Shows("#tiers-calendar p b >> nth=0", calendar["deaths"]);
        await Expect(reader["#uncertainty-answer"]).ToContainTextAsync("moves the answer most");
        await Expect(reader["main"]).Not.ToContainTextAsync("NaN");

        await reader["#leave-0"].FillAsync("0");
        await reader["#enter-1"].FillAsync("35");
        await Expect(reader["#ladder h3"]).ToContainTextAsync("Your own policy");
        await Expect(reader["#what-if-futures"]).ToContainTextAsync("Your own policy");
        var policy = File.ReadAllText(town.Files[await reader.Save("#save-toml", town.Files)]);
        Assert.Contains("enter = 7000", policy);
        var copy = town.Files.Write("copy.toml", $"{File.ReadAllText(study)}\n{policy}");
        var deaths = Tool.Json("simulate", copy, "--policy", "what-if", "--model", "compartments")["figures"]!["deaths"]!["mean"];
        await reader.Settled();
        await reader.Shows("#what-if-result [data-figure=deaths] b", $"{deaths}");
    }

    public void Dispose() => town.Dispose();
}
