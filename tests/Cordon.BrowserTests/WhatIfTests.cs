using Cordon.Tests.Support;

namespace Cordon.BrowserTests;

public sealed class WhatIfTests(Chromium browser) : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public async Task A_policy_set_with_the_sliders_has_the_figures_that_its_saved_form_simulates()
    {
        using var served = Serve(runs: 4);
        await using var reader = await browser.Open(served.Address.ToString());
        await reader["#first-0"].FillAsync("10");
        await reader["#last-0"].FillAsync("70");
        await reader["#attend-0-0-0"].FillAsync("0.35");
        await reader["#attend-0-2-4"].FillAsync("0");
        await reader["#add-phase"].ClickAsync();
        await reader["#attend-1-1-0"].FillAsync("0.5");
        await reader["#check-agents"].ClickAsync();
        await Expect(reader["#agents-result"]).ToContainTextAsync("4 runs");
        await Expect(reader["#picked h3"]).ToHaveTextAsync("Your own policy");

        var policy = File.ReadAllText(scratch[await reader.Save("#save-toml", scratch)]);
        Assert.Contains("attendance.work = 0.35", policy);
        var study = scratch.Write("copy.toml", $"{File.ReadAllText(scratch["study.toml"])}\n{policy}");
        foreach (var figure in new[] { "deaths", "gdp_loss_percent" })
            await reader.Shows($"#what-if-result [data-figure={figure}] b", Simulated("compartments", figure));
        await reader.Shows("#agents-result span", Simulated("agents", "deaths"));

        await reader["#share"].ClickAsync();
        await using var other = await browser.Open(reader.Page.Url);
        await Expect(other["#what-if-result .outcomes"]).ToHaveTextAsync((await reader["#what-if-result .outcomes"].TextContentAsync())!);

        string Simulated(string model, string figure) =>
            $"{Tool.Json("simulate", study, "--policy", "what-if", "--model", model)["figures"]![figure]!["mean"]}";
    }

    [Fact]
    public async Task The_server_gives_any_policy_of_the_front_its_detail_and_a_check_can_be_cancelled()
    {
        using var served = Serve(runs: 5000, "optimize");
        var front = scratch.Rows("results/front.csv");
        await using var reader = await browser.Open($"{served.Address}#pick=front-2");
        await Expect(reader["#comparison tbody tr:first-child td >> nth=2"]).Not.ToHaveTextAsync("–");
        await Expect(reader["#epidemic-subject .notice"]).ToHaveCountAsync(0);
        await reader.Settled();
        await reader.Shows("#deaths h3", front[1]["deaths"]);

        // Each check starts only once the one before has stopped.
        for (var turn = 0; turn < 3; turn++)
        {
            await reader["#check-agents"].ClickAsync();
            await Expect(reader["#agents-progress[value]"]).ToBeVisibleAsync();
            await reader["#cancel-agents"].ClickAsync();
            await Expect(reader["#agents-progress"]).ToBeHiddenAsync();
        }

        await Expect(reader["#agents-result"]).ToHaveCountAsync(0);
        await Expect(reader["#what-if-problem"]).ToBeEmptyAsync();
    }

    public void Dispose() => scratch.Dispose();

    private Served Serve(int runs, string command = "run")
    {
        Chromium.Require();
        var study = scratch.Study("front-targeted", "2_000_000", "5_000", $"[agents]\nruns = {runs}\ntransmission = 0.01");
        Tool.Succeeds(command, study);
        return new Served(study);
    }
}
