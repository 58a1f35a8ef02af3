using Cordon.Tests.Support;

namespace Cordon.BrowserTests;

public sealed class ShortlistTests(Chromium browser) : IDisposable
{
    private readonly Scratch results = new();

    [Fact]
    public async Task The_page_leads_with_the_plans_and_their_confirmed_figures()
    {
        Chromium.Require();
        Tool.Succeeds(
            "demo", "--out", results.Path, "--set", "population.share=0.01", "--set", "population.sample_rate=0.01",
            "--set", "search.evaluations=5000", "--set", "search.tune=false");
        var plans = results.Rows("shortlist.csv");
        await using var reader = await browser.Open(results["report.html"]);
        await Expect(reader["#shortlist-answer"]).ToBeInViewportAsync();
        await Expect(reader["#plans tbody tr"]).ToHaveCountAsync(plans.Count + 1);
        await Expect(reader["#shortlist"]).Not.ToContainTextAsync("NaN");
        await Expect(reader["#guesses"]).ToContainTextAsync("disease.imports");

        var last = plans[^1];
        await reader[$"#pick-{last["name"]}"].ClickAsync();
        await Expect(reader["#plan"]).ToContainTextAsync(last["words"]);
        await reader.Shows("#plan tr:has(th:text-is('It starts a week late')) td", last["deaths_if_late"]);
        await reader.Shows("#picked .outcomes b >> nth=0", last["deaths"]);
        var (without, with) = (await Shown("#plans tbody tr >> nth=0 >> td >> nth=0"), await Shown("#picked .outcomes b >> nth=0"));
        await Expect(reader["#picked [data-figure=deaths]"]).ToContainTextAsync($"{without - with:N0} fewer than doing nothing");

        await reader["#shortlist-answer a"].ClickAsync();
        await Expect(reader["#front .plot"]).ToBeInViewportAsync();

        async Task<double> Shown(string selector) => double.Parse(await reader[selector].InnerTextAsync());
    }

    public void Dispose() => results.Dispose();
}
