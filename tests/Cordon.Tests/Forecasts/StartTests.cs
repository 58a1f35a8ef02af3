using System.Text.Json.Nodes;
using Cordon.Models.Agents;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Studies;
using Cordon.Studies.Loading;
using Cordon.Studies.Sections;
using Cordon.Tests.Support;

namespace Cordon.Tests.Forecasts;

/// <summary>A region whose epidemic is simulated, reported by age, fitted up to day 70, and started again from there.</summary>
public sealed class FittedRegion : IDisposable
{
    public const int Today = 70;

    private const string Epidemic = """
        format = 2
        start_date = 2021-01-04
        days = 140
        aftermath_days = 0
        population = { region = "demo", share = 0.02 }
        groups.age = [0, 40, 65]
        disease = { preset = "covid-2020", r0 = 1.7, initial_infected = 300 }
        immunity.half_life_days = 300
        agents.runs = 12
        economy.gdp_share = { work = 0.2, leisure = 0.05 }
        vaccines = [{ name = "shot", against_infection = 0.7, against_severe = 0.9, first_day = 30, per_day = 1500, order = [65, 18] }]
        variants = [{ name = "late", first_day = 35, imports = 10, transmission = 1.3 }]
        search = { activities = ["work", "leisure"], evaluations = 200, tune = false, shortlist = 2 }
        [[policies]]
        name = "actual"
        phases = [{ first_day = 42, last_day = 139, attendance.leisure = 0.6 }]
        [[policies]]
        name = "lockdown"
        phases = [{ first_day = 70, last_day = 139, attendance = { work = 0.3, leisure = 0.2, education = 0 } }]

        """;

    public FittedRegion()
    {
        Tool.Succeeds("simulate", Files.Write("truth.toml", Epidemic), "--policy", "actual", "--model", "compartments", "--out", Files["truth"]);
        var rows = Files.Rows("truth/daily_by_group.csv").ToLookup(row => row["series"]);
        foreach (var series in (string[])["infections", "admissions", "deaths"])
        {
            var lines = rows[series].Select(row => $"{row["date"]},{row["group"]},{double.Parse(row["mean"]):0}\n");
            Files.Write($"{series}.csv", $"date,age,count\n{string.Concat(lines)}");
        }

        Study = Files.Write("study.toml", Epidemic + """
            [calibration]
            policy = "actual"
            last_day = 69
            drift.members = 20
            observed.cases = { file = "infections.csv", reporting = 1, delay_days = 0, weekly = true, cumulative = false }
            observed.admissions = { file = "admissions.csv", weekly = true, cumulative = false }
            observed.deaths = { file = "deaths.csv", weekly = true, cumulative = false }
            """);
        Tool.Succeeds("forecast", Study, "--out", Files["fit"]);
    }

    public string Study { get; }

    public string FromToday => Files["fit/calibrated.toml"];

    internal Scratch Files { get; } = new();

    public double[] Curve(string folder, string series) =>
        [.. Files.Rows($"{folder}/daily.csv").Where(row => row["series"] == series).Select(row => double.Parse(row["mean"]))];

    public void Dispose() => Files.Dispose();
}

public sealed class StartTests(FittedRegion region) : IClassFixture<FittedRegion>
{
    [Theory]
    [InlineData("compartments", 0.06)]
    [InlineData("agents", 0.15)]
    public void The_epidemic_goes_on_without_a_jump(string model, double tolerance)
    {
        Tool.Succeeds("simulate", region.FromToday, "--policy", "as-now", "--model", model, "--out", region.Files[model]);
        foreach (var series in (string[])["infections", "infectious", "latent", "admissions", "beds", "susceptible", "protected", "infections:late"])
        {
            var truth = region.Curve("truth", series)[FittedRegion.Today..];
            Assert.True(truth[0] > 0);
            Expect.Close(truth[..7].Sum(), region.Curve(model, series)[..7].Sum(), tolerance, series);
        }

        Expect.Close(region.Curve("truth", "deaths")[FittedRegion.Today..][..21].Sum(), region.Curve(model, "deaths")[..21].Sum(), 2 * tolerance);
    }

    [Fact]
    public void The_kernel_and_the_agents_twin_start_from_the_same_past()
    {
        Repository.RunsInCi();
        var options = new StudyOptions { Overrides = ["days=7", "agents.runs=4"] };
        var loaded = new LoadedStudy(Study.Load(region.FromToday, options), Expect.Runner, QuietLog.Silent);
        var (groups, agents) = (loaded.Models.Compartments, loaded.Models.Agents);
        var space = loaded.Study.RequireSearch().Bind(loaded.Context);
        Figure[] figures = [Figure.Deaths, Figure.Infections, Figure.PeakBeds];
        var genes = new short[space.Genes];
        space.Repair(genes);
        var scores = new double[figures.Length];
        new BatchScorer(space, KernelScorer.OrPlain(groups, null, figures, space.Phases, Expect.Runner.Cancellation)).Score(genes, scores);
        var plain = Simulation.Run(groups, space.ToPolicy(genes, ""), Expect.Runner);
        Assert.All(figures.Zip(scores), pair => Expect.Close(plain.Of(pair.First).Mean, pair.Second, 1e-9, pair.First.Name));

        var twin = new AgentModel(agents.Spec, agents.Parameters with { Engine = AgentEngine.Reference }, agents.Seed);
        var (fast, slow) = (Simulation.Run(agents, Policy.None, Expect.Runner), Simulation.Run(twin, Policy.None, Expect.Runner));
        Expect.SameMean(slow.Of(Figure.Infections), fast.Of(Figure.Infections), "infections");
        foreach (var series in (Series[])[Series.Susceptible, Series.Latent, Series.Infectious, Series.Recovered])
            Assert.Equal(slow.Outcomes[0].On(series, 0), fast.Outcomes[0].On(series, 0));
    }

    [Fact]
    public void A_search_starts_from_today_and_may_tune_on_a_share_of_the_people()
    {
        Repository.RunsInCi();
        string[] settings =
            ["--set", "agents.runs=2", "--set", "search.tune=true", "--set", "search.tuning_share=0.5", "--set", "uncertainty=false"];
        var search = Tool.Succeeds(["optimize", region.FromToday, .. settings, "--out", region.Files["search"]]);
        Assert.Contains("Making 50 % of the people", search.Error);
        Assert.All(region.Files.Rows("search/shortlist.csv").Skip(1), plan => Assert.Matches("March|April|May", plan["words"]));
        Assert.True(region.Files.Rows("search/front.csv").Count > 1);
    }

    [Fact]
    public void One_command_fits_forecasts_and_searches_from_the_last_day_seen()
    {
        string[] settings = ["--set", "search.kind=triggered", "--set", "uncertainty.draws=4", "--out", region.Files["advice"]];
        Assert.DoesNotContain("leaves them out", Tool.Succeeds(["run", region.Study, .. settings]).Error);
        Assert.Equal(File.ReadAllText(region.Files["fit/forecast.csv"]), File.ReadAllText(region.Files["advice/forecast.csv"]));
        Assert.Equal(4, region.Files.Rows("advice/draws.csv").DistinctBy(draw => draw["ensemble"]).Count());
        var plan = region.Files.Rows("advice/shortlist.csv")[^1];
        Assert.Contains("from 15 March 2021", plan["words"]);
        Assert.Contains("first_day = 2021-03-15", Tool.Succeeds(["export", region.Study, "--policy", plan["name"], .. settings]).Output);
        var report = File.ReadAllText(region.Files["advice/report.html"]);
        Assert.All((string[])["forecast", "shortlist", "sensitivity", "fit"], part => Assert.Contains($"\"{part}\":{{", report));
    }

    [Theory]
    [InlineData("admissions", 7)]
    [InlineData("beds", 1)]
    public void Tiers_see_the_days_before_today(string signal, int days)
    {
        var policy = $"policies=[{{ name = 'p', signal = '{signal}', tiers = [{{ enter = 0.1, attendance.work = 0.5 }}] }}]";
        Tool.Succeeds(
            "simulate", region.FromToday, "--model", "compartments", "--policy", "p", "--set", policy, "--set", "uncertainty=false",
            "--out", region.Files[signal]);
        var reported = region.Curve("truth", signal)[..(FittedRegion.Today - 3)].TakeLast(days).Sum();
        var people = ((string[])["susceptible", "latent", "infectious", "recovered"]).Sum(series => region.Curve("truth", series)[0]);
        Expect.Close(reported * 100_000 / people, region.Curve(signal, "signal")[0], 0.06);
        Assert.Equal(1, region.Curve(signal, "tier")[0]);
    }

    [Fact]
    public void An_ensemble_alone_makes_a_study_uncertain_and_keeps_half_its_members_from_the_search()
    {
        string[] settings = ["start=false", $"uncertainty.from='{region.Files["fit/ensemble.json"]}'", "uncertainty.draws=10"];
        var draws = new LoadedStudy(Study.Load(region.FromToday, new StudyOptions { Overrides = settings }), Expect.Runner, QuietLog.Silent).Draws;
        Assert.Equal(Enumerable.Range(1, 20), draws.Reported.Values.Concat(draws.Searched.Values).Select(draw => (int)draw[0]).Order());
        Assert.DoesNotContain(draws.Inputs, input => input.Key == "disease.fatality");
    }

    [Fact]
    public void A_forecast_goes_by_age_and_answers_to_a_policy()
    {
        Tool.Succeeds("forecast", region.Study, "--policy", "lockdown", "--out", region.Files["lockdown"]);
        var (asNow, locked) = (Medians("fit"), Medians("lockdown"));
        Assert.Equal(["all", "0-39", "40-64", "65+"], asNow.Keys);
        Expect.Close(asNow["all"], asNow.Values.Skip(1).Sum(), 0.02);
        Assert.InRange(locked["all"] / asNow["all"], 0.01, 0.5);

        Dictionary<string, double> Medians(string folder) => region.Files.Rows($"{folder}/forecast.csv")
            .Where(row => (row["series"], row["horizon"], row["quantile"]) == ("cases", "4", "0.5"))
            .ToDictionary(row => row["group"], row => double.Parse(row["value"]));
    }

    [Theory]
    [InlineData("start_date=2021-03-16", "the ensemble begins on 2021-03-15")]
    [InlineData("groups.age=[0,65]", "was fitted with the groups 0-39, 40-64, 65+")]
    [InlineData("variants=[]", "the variant 'late', which this study lacks")]
    [InlineData("start.member=21", "from 0 to 20")]
    [InlineData("compartments.dynamics=daily", "renewal")]
    public void A_study_that_does_not_fit_its_ensemble_is_refused(string setting, string problem) =>
        Tool.Run("simulate", region.FromToday, "--model", "compartments", "--set", "policies=[]", "--set", setting).IsRefused(problem);

    [Theory]
    [InlineData("format", 2, "has format 2")]
    [InlineData("groups", 2, "no ensemble of Cordon's")]
    [InlineData("period_days", null, "damaged")]
    public void A_later_or_damaged_ensemble_is_refused(string key, int? value, string problem)
    {
        var ensemble = JsonNode.Parse(File.ReadAllText(region.Files["fit/ensemble.json"]))!;
        ensemble[key] = value is { } number ? number : new JsonArray(1);
        var path = region.Files.Write($"{key}.json", ensemble.ToJsonString());
        Tool.Run("simulate", region.FromToday, "--set", $"start.from='{path}'").IsRefused(path, problem);
    }
}
