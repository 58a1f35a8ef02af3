using Cordon.Tests.Support;

namespace Cordon.BrowserTests;

public sealed class ForecastTests(Chromium browser) : IDisposable
{
    private readonly Scratch files = new();

    [Fact]
    public async Task The_page_leads_with_the_forecast_and_shows_its_record()
    {
        Chromium.Require();
        var weeks = Enumerable.Range(1, 20)
            .SelectMany(week => new[] { $"2021-W{week:00},0-59,{900 - 20 * week}", $"2021-W{week:00},60+,{100 + week % 3}" });
        files.Write("cases.csv", $"week,age,cases\n{string.Join('\n', weeks.SkipLast(1))}\n2021-W20,60+,-5\n");
        var study = files.Write("study.toml", """
            format = 2
            population.people = 1_000_000
            disease.preset = "covid-2020"
            calibration.observed.cases = "cases.csv"
            """);
        Tool.Succeeds("backtest", study, "--out", files["out"]);
        Tool.Succeeds("forecast", study, "--out", files["out"]);
        var median = files.Rows("out/forecast.csv").First(row => row["quantile"] == "0.5")["value"];
        await using var reader = await browser.Open(files["out/report.html"]);

        await Expect(reader["#forecast-answer"]).ToContainTextAsync($"Expect {median} cases in the first week");
        await Expect(reader["#forecast-cases svg"]).ToBeInViewportAsync();
        await Expect(reader["#forecast-warnings"]).ToContainTextAsync("are negative");
        await reader["#forecast-cases select"].SelectOptionAsync(new Microsoft.Playwright.SelectOptionValue { Label = "60+" });
        var ofTheOld = files.Rows(await reader.Save("#forecast-cases-csv", files)).First(row => row["quantile"] == "0.5");
        Assert.InRange(double.Parse(ofTheOld["value"]), 60, 140);
        await Expect(reader["#backtest"]).ToContainTextAsync("Cases: flat");
        await Expect(reader["main"]).Not.ToContainTextAsync("NaN");
    }

    public void Dispose() => files.Dispose();
}
