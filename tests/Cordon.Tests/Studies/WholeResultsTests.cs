using Cordon.Cli;
using Cordon.Cli.Terminal;
using Cordon.Studies.Results;
using Cordon.Tests.Support;

namespace Cordon.Tests.Studies;

/// <summary>A results folder holds one study's results, or says that it does not.</summary>
public sealed class WholeResultsTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void A_failure_at_any_file_leaves_the_earlier_results()
    {
        Tool.Succeeds(Run());
        var before = Contents();
        foreach (var name in before.Keys.Where(name => name != Manifest.FileName))
        {
            // A folder of the file's name makes its renaming fail, as a spreadsheet's lock does.
            var path = scratch[$"results/{name}"];
            File.Delete(path);
            Directory.CreateDirectory(path);
            var failed = Tool.Run(Run("--seed", "2", "--set", "days=50"));
            Assert.True(failed.Exit == 1 && failed.Error.Contains("Earlier results are unchanged"), $"{name}: {failed.Error}");
            Directory.Delete(path);
            File.WriteAllText(path, before[name]);
            Assert.Equal(before, Contents());
        }
    }

    [Fact]
    public void An_interruption_after_the_first_tables_are_stored_takes_them_back()
    {
        Tool.Succeeds(Run());
        var before = Contents();
        using var stop = new CancellationTokenSource();
        using var log = new Watcher("Detailing", () =>
        {
            Assert.NotEqual(before["figures.csv"], File.ReadAllText(scratch["results/figures.csv"]));
            stop.Cancel();
        });
        Assert.Equal(130, App.Run(Run("--set", "days=50"), new Streams(TextWriter.Null, log, false), stop.Token));
        Assert.Equal(before, Contents());
    }

    [Fact]
    public void After_a_death_at_any_step_the_next_command_puts_the_earlier_results_back()
    {
        Tool.Succeeds(Run());
        var before = Contents();
        string[] names = ["figures.csv", "new.csv", Manifest.FileName, "figures.csv", "report.html"];
        for (var steps = 1; steps <= 2 * names.Length; steps++)
        {
            // An odd number of steps ends between the removal of a file and the coming of its successor.
            var change = new FolderChange(scratch["results"]);
            foreach (var (i, name) in names.Take((steps + 1) / 2).Index())
                change.Put(name, 2 * i + 1 == steps ? null : scratch.Write("next", "half"));
            scratch.Write($"results/.daily.csv.{Guid.NewGuid():N}.tmp", "half");
            Assert.Contains("have been put back", Tool.Succeeds("report", scratch["results"]).Error);
            Assert.Equal(before, Contents());
            Assert.False(change.IsUnfinished);
        }
    }

    [Fact]
    public void A_table_that_is_not_the_manifests_is_named()
    {
        Tool.Succeeds(Run());
        Assert.DoesNotContain("warning", Tool.Succeeds("report", scratch["results"]).Error);
        Tool.Succeeds(Run("--set", "days=50", "--out", scratch["other"]));
        File.Copy(scratch["other/figures.csv"], scratch["results/figures.csv"], overwrite: true);
        Assert.Contains("figures.csv has changed since it was written", Tool.Succeeds("report", scratch["results"]).Error);
        Assert.Contains("\"changed\":[\"figures.csv\"]", File.ReadAllText(scratch["results/report.html"]));
    }

    [Fact]
    public void What_is_left_of_another_study_is_named()
    {
        Tool.Succeeds(Run());
        Assert.Matches("also holds .*`optimize`.*report.html", Tool.Succeeds("simulate", scratch["study.toml"], "--seed", "2").Error);
    }

    [Fact]
    public void Export_warns_of_a_stale_front_but_not_of_a_policy_that_it_gave()
    {
        Tool.Succeeds(Run());
        var study = scratch["study.toml"];
        File.AppendAllText(study, Tool.Succeeds("export", study, "--set", "search.evaluations=200").Output);
        Assert.DoesNotContain("stale", Tool.Succeeds("export", study, "--set", "search.evaluations=200").Error);
        Assert.Contains("stale", Tool.Succeeds("export", study, "--set", "search.evaluations=200", "--set", "disease.initial_infected=3").Error);
    }

    [Fact]
    public void Escape_codes_in_names_never_reach_the_terminal()
    {
        var study = scratch.Study("groups-daily", "format = 1", "format = 1\ntitle = \"a\\u001b[2Jb\"", "[[policies]]\nname = \"c\\u009b1m\\rd\"");
        foreach (var run in new[] { Tool.Succeeds("run", study), Tool.Run("simulate", study, "--policy", "x\e[0m") })
        {
            Assert.Contains("c 1m d", run.Output + run.Error);
            Assert.DoesNotContain(run.Output + run.Error, letter => letter is '\e' or '\u009b');
        }
    }

    [Fact]
    public void More_runs_than_the_memory_holds_are_refused_before_the_first()
    {
        using var town = new TownStudy();
        var run = Tool.Run(
            "simulate", town.With(""), "--model", "agents", "--set", "agents.runs=100000", "--set", "days=3660", "--set", "aftermath_days=3660",
            "--set", $"groups.age=[{string.Join(',', Enumerable.Range(0, 14).Select(band => 5 * band))}]");
        run.IsRefused("agents.runs", "GB of memory", "Give at most");
        Assert.DoesNotContain("Simulating", run.Error);
    }

    public void Dispose() => scratch.Dispose();

    private string[] Run(params string[] more) => ["run", scratch.Study("front-uniform"), "--set", "search.evaluations=200", "--restart", .. more];

    private Dictionary<string, string> Contents() =>
        Directory.GetFiles(scratch["results"]).ToDictionary(file => Path.GetFileName(file), File.ReadAllText);

    private sealed class Watcher(string start, Action act) : StringWriter
    {
        public override void WriteLine(string? value)
        {
            if (value?.StartsWith(start, StringComparison.Ordinal) == true) act();
        }
    }
}
