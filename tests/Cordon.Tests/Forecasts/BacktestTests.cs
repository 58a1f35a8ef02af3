using System.Text.Json.Nodes;
using Cordon.Models.Forecasts;
using Cordon.Tests.Support;

namespace Cordon.Tests.Forecasts;

public sealed class BacktestTests : IDisposable
{
    private readonly Surveillance counts = new();

    public void Dispose() => counts.Dispose();

    // Bracher et al. 2021, equation 1, from its intervals.
    [Fact]
    public void The_score_is_the_weighted_sum_of_the_intervals_scores()
    {
        double[] quantiles = [.. IntervalScore.Levels.Select(level => 100 + 900 * level * level)];
        foreach (var observed in (double[])[0, 150, 325, 5000])
        {
            var y = Math.Log(1 + observed);
            var intervals = Enumerable.Range(0, 11).Sum(k =>
            {
                var (alpha, low, high) = (2 * IntervalScore.Levels[k], Math.Log(1 + quantiles[k]), Math.Log(1 + quantiles[22 - k]));
                return alpha / 2 * (high - low + 2 / alpha * (Math.Max(0, low - y) + Math.Max(0, y - high)));
            });
            Expect.Close((Math.Abs(y - Math.Log(1 + quantiles[11])) / 2 + intervals) / 11.5, IntervalScore.Of(quantiles, observed), 1e-12);
        }
    }

    [Fact]
    public void A_backtest_scores_what_forecast_would_have_submitted()
    {
        var rows = Surveillance.Rows(30, 7);
        counts.Forecast(rows, Surveillance.Weekly, "--as-of", "2021-05-24").IsSuccess();
        var hub = counts.Files["2021-05-24-team-model.csv"];
        File.Copy(counts.Files["out/hub_submission.csv"], hub);

        var scores = Tool.Json("backtest", counts.Study(rows), "--from", "2021-05-10", "--to", "2021-06-07", "--hub", hub)["scores"]!.AsArray()
            .Where(card => $"{card!["series"]}" == "cases").ToDictionary(card => $"{card!["model"]}");
        Assert.Equal([20, 20, 4], scores.Values.Select(card => (int)card!["forecasts"]!));
        Assert.Equal(1, (double)scores["team-model"]!["cordon_ratio"]!);
        Assert.InRange((double)scores["flat"]!["cordon_ratio"]!, 0.1, 0.9);
    }

    [Fact]
    public void A_hub_with_several_places_needs_a_location()
    {
        var hub = counts.Files.Write("hub.csv", """
            forecast_date,target,target_end_date,location,type,quantile,value
            2021-05-24,1 wk ahead inc case,2021-05-29,AT,quantile,0.5,10
            2021-05-24,1 wk ahead inc case,2021-05-29,BE,quantile,0.5,10
            """);
        var study = counts.Study(Surveillance.Rows(30, 7));
        Tool.Run("backtest", study, "--hub", hub).IsRefused("line 3", "--location");
        Tool.Run("backtest", study, "--hub", hub, "--location", "BE").IsRefused("all 23 quantiles");
    }

    [Fact]
    public void Switzerland_is_forecast_better_than_by_the_hubs_ensemble()
    {
        Repository.RunsInCi();
        var scores = Backtest("switzerland/forecast.toml", "--hub", Repository.Shared("data/hub/forecasts_CH.csv.gz"));
        foreach (var (series, most) in ((string, double)[])[("cases", 0.9), ("deaths", 1.1)])
        {
            Assert.Equal(53 * 4, (int)scores[(series, "EuroCOVIDhub-ensemble")]["forecasts"]!);
            Assert.InRange((double)scores[(series, "EuroCOVIDhub-ensemble")]["cordon_ratio"]!, 0, most);
            Assert.InRange((double)scores[(series, "cordon")]["coverage_50"]!, 0.4, 0.6);
            Assert.InRange((double)scores[(series, "cordon")]["coverage_95"]!, 0.9, 0.99);
        }
    }

    [Fact]
    public void Vauds_autumn_is_forecast_better_than_by_a_flat_line()
    {
        Repository.RunsInCi();
        var scores = Backtest("vaud/2020-2021.toml", "--from", "2020-09-20", "--to", "2020-12-13");
        Assert.All(["cases", "admissions", "deaths"], series => Assert.InRange((double)scores[(series, "flat")]["cordon_ratio"]!, 0, 1));
    }

    private Dictionary<(string Series, string Model), JsonNode> Backtest(string example, params string[] options)
    {
        var study = Repository.PathOf($"examples/{example}");
        var result = Tool.Json(["backtest", study, "--data", Repository.Shared("data"), "--out", counts.Files["out"], .. options]);
        return result["scores"]!.AsArray().ToDictionary(card => ($"{card!["series"]}", $"{card["model"]}"), card => card!);
    }
}
