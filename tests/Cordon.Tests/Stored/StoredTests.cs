using Cordon.Tests.Support;

namespace Cordon.Tests.Stored;

/// <summary>What a release stored opens in every later one.</summary>
public sealed class StoredTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static string Study => Repository.PathOf("tests/stored/format-1/study.toml");

    public static TheoryData<string> Versions =>
        [.. Directory.GetDirectories(Repository.PathOf("tests/stored")).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Versions))]
    public void The_recipe_and_its_population_open(string version)
    {
        scratch.Copy($"tests/stored/{version}", "");
        Tool.Succeeds("synthesize", scratch["population.toml"], "--out", scratch["again"]);
        foreach (var folder in new[] { "population", "again" }) Assert.Equal(200, (int)Tool.Json("inspect", scratch[folder])["persons"]!);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void The_results_give_a_report_and_a_policy(string version)
    {
        scratch.Copy($"tests/stored/{version}", "");
        Assert.DoesNotContain("warning", Tool.Succeeds("report", scratch["out"]).Error);
        var page = File.ReadAllText(scratch["out/report.html"]);
        foreach (var piece in new[] { "A village", "schools closed", "compartments.transmission", "front-1" }) Assert.Contains(piece, page);
        Assert.Contains("[[policies]]", Tool.Succeeds("export", scratch["out/calibrated.toml"], "--out", scratch["out"]).Output);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void The_study_goes_on_from_both_checkpoints(string version)
    {
        scratch.Copy($"tests/stored/{version}", "");
        var front = File.ReadAllText(scratch["out/front.csv"]);
        var notes = Tool.Succeeds("run", scratch["study.toml"], "--out", scratch["out"]).Error;
        Assert.Contains("Resuming from", notes);
        Assert.Contains("Going on from the checkpoint", notes);
        Assert.Equal(front, File.ReadAllText(scratch["out/front.csv"]));
    }

    [Fact]
    public void An_ensemble_of_format_1_starts_both_models()
    {
        scratch.Copy("tests/stored/format-2", "");
        foreach (var model in (string[])["compartments", "agents"])
        {
            Tool.Succeeds("simulate", scratch["drift/calibrated.toml"], "--model", model, "--out", scratch[model]);
            var susceptible = scratch.Rows($"{model}/daily.csv").First(row => row["series"] == "susceptible");
            Assert.InRange(double.Parse(susceptible["mean"]), 1000, 19_000);
        }
    }

    public void Dispose() => scratch.Dispose();
}
