using Cordon.Models.Agents;
using Cordon.Studies;
using Cordon.Studies.Loading;
using Cordon.Studies.Presets;
using Cordon.Studies.Sections;
using Cordon.Tests.Support;

namespace Cordon.Tests.Studies;

public sealed class UncertaintyTests : IDisposable
{
    private const string Policies = """
        [[policies]]
        name = "early"
        phases = [{ first_day = 0, last_day = 20, attendance = 0.2 }]
        [[policies]]
        name = "late"
        phases = [{ first_day = 25, last_day = 60, attendance = 0.5 }]

        """;

    private const string Ranges = """
        [uncertainty]
        draws = 8
        compartments.transmission = [0.3, 1.5]
        agents.transmission = [0.008, 0.02]
        "economy.gdp_share.work" = [0.1, 0.4]
        policies.late.phases.1.first_day = [20, 30]
        adherence = [0.6, 1]

        """;

    private readonly TownStudy town = new();

    [Theory]
    [InlineData("compartments")]
    [InlineData("agents")]
    public void A_draw_is_the_study_with_its_values_set_and_the_result_is_their_mean(string model)
    {
        Simulate(Policies + Ranges, model, "drawn");
        var byDraw = town.Files.Rows("drawn/figures_by_draw.csv").ToLookup(row => row["figure"], row => double.Parse(row["value"]));
        var first = town.Files.Rows("drawn/draws.csv")[0];
        string[] settings = ["agents.runs=1", .. first.Where(cell => cell.Key != "draw").Select(cell => $"{cell.Key}={cell.Value}")];
        Simulate(Policies, model, "set", [.. settings.SelectMany(setting => new[] { "--set", setting })]);
        Assert.All(town.Files.Rows("set/figures.csv"), row => Expect.Close(double.Parse(row["mean"]), byDraw[row["figure"]].First(), 1e-12));
        Assert.All(town.Files.Rows("drawn/figures.csv"), row => Expect.Close(byDraw[row["figure"]].Average(), double.Parse(row["mean"]), 1e-12));
        Assert.Equal(8, byDraw["gdp_loss_percent"].Distinct().Count());
        Simulate(Policies + Ranges, model, "alone", "--threads", "1");
        foreach (var table in (string[])["figures.csv", "daily.csv", "sensitivity.csv"])
            Assert.Equal(File.ReadAllText(town.Files[$"drawn/{table}"]), File.ReadAllText(town.Files[$"alone/{table}"]));
    }

    [Fact]
    public void A_range_holds_95_percent_of_the_draws_and_no_draw_is_one_that_its_key_cannot_take()
    {
        var draws = Load(Policies + Ranges, "uncertainty.draws=1000").Draws;
        var (transmission, days, adherence) = (Column(0), Column(3), Column(4));
        Assert.InRange(transmission.Count(value => value < 0.3), 24, 26);
        Assert.InRange(transmission.Count(value => value > 1.5), 24, 26);
        Expect.Close(Math.Sqrt(0.3 * 1.5), transmission.Order().ElementAt(500), 0.005);
        Assert.All(days, day => Assert.True(double.IsInteger(day)));
        Assert.Equal(1, adherence.Max());
        Assert.Empty(draws.Searched.Values.Select(draw => (draw[0], draw[1])).Intersect(draws.Reported.Values.Select(draw => (draw[0], draw[1]))));

        double[] Column(int input) => [.. draws.Reported.Values.Select(draw => draw[input])];
    }

    [Fact]
    public void The_input_that_moves_the_deaths_most_comes_first_and_may_change_the_choice()
    {
        const string Two = "[uncertainty]\ndraws = 4\ndisease.fatality = { times = [0.8, 1.25] }\ncompartments.transmission = [0.3, 1.5]";
        var told = Tool.Json("compare", town.With(Policies + Two), "--model", "compartments", "--out", town.Files["out"])["uncertainty"]!;
        Assert.Equal(["compartments.transmission", "disease.fatality"], told["inputs"]!.AsArray().Select(input => $"{input}"));
        Assert.Equal(["compartments.transmission"], told["change_the_choice"]!.AsArray().Select(input => $"{input}"));
        var rows = town.Files.Rows("out/sensitivity.csv");
        Expect.Close(1.25 / 0.8, double.Parse(rows[^1]["at_high"]) / double.Parse(rows[^1]["at_low"]), 1e-9);
        Expect.Close(town.Figure("deaths", "compartments", "", "compartments.transmission=1.5"), double.Parse(rows[0]["at_high"]), 1e-9);
    }

    [Fact]
    public void A_preset_has_ranges_only_when_asked_and_never_for_a_key_that_the_study_sets()
    {
        string[] all = ["disease.r0", "disease.infectious_days.mean", "disease.fatality", "hospital.admission"];
        Assert.Null(OfPreset(Preset.Default).Uncertainty);
        Assert.All(Preset.Names, name => Assert.Equal(all, Inputs(name, "uncertainty={}")));
        Assert.Equal(all[1..^1], Inputs(Preset.Default, "uncertainty={}", "disease.r0=2", "hospital.admission=0.1"));
        Assert.Equal([all[1], all[0], .. all[2..]], Inputs(Preset.Default, "uncertainty.disease.infectious_days=[4,6]"));
        Assert.Equal([all[0]], Inputs(Preset.Default, "uncertainty.disease.r0=[2,3]", "uncertainty.preset_ranges=false"));

        string[] Inputs(string preset, params string[] settings) => [.. OfPreset(preset, settings).Uncertainty!.Inputs.Select(input => input.Name)];
    }

    [Fact]
    public void Agents_that_are_scaled_by_their_twin_have_the_R0_of_their_draw()
    {
        Repository.RunsInCi();
        var loaded = new LoadedStudy(OfPreset(Preset.Default, "population.share=0.1", "uncertainty={}"), Expect.Runner, QuietLog.Silent);
        var ends = loaded.Draws.At([[0.025, 0.975, 0.5, 0.5], [0.975, 0.025, 0.5, 0.5]]);
        foreach (var (draw, values) in ends.Values.Index())
        {
            var agents = ends.On(ModelKind.Agents, draw).Models.AgentsNear(loaded.Models, null);
            var pruned = agents.Parameters with { FollowedShare = AgentR0.FollowedShareAt(values[0]) };
            Expect.Close(values[0], new AgentR0(agents.Spec, Expect.Runner).Measure(pruned, 4 * AgentR0.Seeds).R0, 0.04, "R0");
        }
    }

    [Theory]
    [InlineData("adherence = [0.5, 1.2]", "from 0 to 1")]
    [InlineData("disease.r0 = [-1, 3]", "out of range")]
    [InlineData("disease.r0 = [3, 2]", "Give the lower first")]
    [InlineData("disease.r0 = 2.5", "Give the two ends")]
    [InlineData("disease.r0 = [1, 2, 3]", "Give the two ends")]
    [InlineData("disease.ro = [2, 3]", "'r0'")]
    [InlineData("disease.fatality = [0.01, 0.02]", "times = [0.7, 1.4]")]
    [InlineData("disease.fatality = { times = [1, 5] }", "from 0 to 1")]
    [InlineData("disease.r0 = { times = [1, 5] }", "Give it one")]
    [InlineData("agents.engine = [1, 2]", "text in quotes")]
    [InlineData("agents.runs = [1, 2]", "cannot vary")]
    [InlineData("\"search.step\" = [0.1, 0.2]", "cannot vary")]
    [InlineData("policies.other.phases.1.first_day = [1, 2]", "no entry 'other'")]
    [InlineData("draws = 1", "from 2 to")]
    [InlineData("share = 0.5", "synthesised")]
    public void A_range_that_its_key_cannot_take_is_refused_at_its_line(string line, string remedy)
    {
        var study = town.With($"{Policies}[uncertainty]\n{line}");
        Tool.Run("simulate", study).IsRefused($"{study}, line {File.ReadAllLines(study).Length}:", remedy);
    }

    public void Dispose() => town.Dispose();

    private void Simulate(string more, string model, string folder, params string[] options) =>
        Tool.Succeeds(["simulate", town.With(more), "--model", model, "--policy", "late", "--out", town.Files[folder], .. options]);

    private LoadedStudy Load(string more, string setting) =>
        new(Study.Load(town.With(more), new StudyOptions { Overrides = [setting] }), Expect.Runner, QuietLog.Silent);

    private Study OfPreset(string preset, params string[] settings) => Study.Load(
        town.Files.Write("preset.toml", $"format = 2\ndays = 60\npopulation.region = 'demo'\ndisease.preset = '{preset}'"),
        new StudyOptions { Overrides = settings });
}
