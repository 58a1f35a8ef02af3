using Cordon.Studies.Results;
using Cordon.Tests.Support;

namespace Cordon.Tests.Studies;

public sealed class ResultsFolderTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void One_seed_gives_the_same_bytes_on_one_and_two_threads()
    {
        var study = scratch.Study("front-targeted", "[disease]", "[disease]\nr0 = 2", "[agents]\nruns = 12\n[testing]\nintercept = -7");
        foreach (var (folder, threads, seed) in new[] { ("one", "1", "1"), ("two", "2", "1"), ("other", "2", "2") })
        {
            Tool.Succeeds(
                "run", study, "--set", "search.evaluations=50000", "--threads", threads, "--seed", seed, "--out", scratch[folder]);
        }

        Assert.Equal(Contents("one"), Contents("two"));
        foreach (var table in new[] { "front.csv", "figures.csv" }) Assert.NotEqual(Contents("one")[table], Contents("other")[table]);
    }

    [Fact]
    public void Policies_of_one_study_gather_in_its_tables_and_another_study_starts_afresh()
    {
        var study = scratch.Study("groups-daily");
        foreach (var policy in new[] { "none", "two-phases", "two-phases" }) Tool.Succeeds("simulate", study, "--policy", policy);
        Assert.Equal(["none", "two-phases"], Policies());

        Tool.Succeeds("simulate", study, "--set", "days=20");
        Assert.Equal(["none"], Policies());

        IEnumerable<string> Policies() =>
            scratch.Rows("results/figures.csv").Where(row => row["figure"] == "deaths").Select(row => row["policy"]);
    }

    [Fact]
    public void An_interruption_leaves_earlier_results_as_they_were()
    {
        var study = scratch.Study("front-uniform");
        Tool.Succeeds("run", study, "--set", "search.evaluations=2000");
        var before = Contents("results");

        using var soon = new CancellationTokenSource(TimeSpan.FromSeconds(0.5));
        Assert.Equal(
            130, Tool.Run(soon.Token, "run", study, "--set", "search.targeted=true", "--set", "search.evaluations=10_000_000_000").Exit);
        Assert.Equal(before, Contents("results"));
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_no_other()
    {
        var path = scratch.Write("table.csv", "old");
        Assert.Throws<IOException>(() => PendingFile.Replace(path, writer =>
        {
            writer.Write("half");
            throw new IOException("The disk is full.");
        }));
        Assert.Equal(new() { ["table.csv"] = "old" }, Contents(""));
    }

    [Fact]
    public void Results_of_a_newer_format_are_refused()
    {
        scratch.Write("results/manifest.json", """{ "format": 99, "stages": {} }""");
        Tool.Run("report", scratch["results"]).IsRefused("manifest.json", "format 99", "Update");
        Tool.Run("simulate", scratch.Study("groups-daily")).IsRefused("manifest.json", "format 99");
    }

    public void Dispose() => scratch.Dispose();

    private Dictionary<string, string> Contents(string folder) =>
        Directory.GetFiles(scratch[folder]).ToDictionary(file => Path.GetFileName(file), File.ReadAllText);
}
