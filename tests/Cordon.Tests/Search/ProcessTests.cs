using System.Diagnostics;
using System.Text.Json.Nodes;
using Cordon.Studies.Searching;
using Cordon.Tests.Calibration;
using Cordon.Tests.Support;

namespace Cordon.Tests.Search;

/// <summary>The tool in processes of its own: killed, crowded out, with narrower vectors, and as MPI ranks.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void A_running_search_keeps_others_out_and_goes_on_after_it_is_killed()
    {
        var (study, latest) = (scratch.Study("front-targeted"), scratch[$"results/{Checkpoint.Folder}/{Checkpoint.Latest}"]);
        using (var first = Process.Start(StartInfo(Tool.Program, "optimize", study, "--threads", "1", "--set", "search.evaluations=1e11"))!)
        {
            try
            {
                Assert.True(SpinWait.SpinUntil(() => File.Exists(latest) || first.HasExited, TimeSpan.FromMinutes(1)));
                Tool.Run("simulate", study).IsRefused("another process");
            }
            finally
            {
                first.Kill();
                first.WaitForExit();
            }
        }

        var newest = Directory.GetFiles(Path.GetDirectoryName(latest)!, "*.checkpoint");
        var reached = newest.Max(file => CheckpointFile.Parse(File.ReadAllBytes(file), file)!.Parts.Single().Part.LeastBudget);
        string[] command = ["optimize", study, "--set", $"search.evaluations={reached + 20_000}"];
        Assert.Equal(reached, (long)Tool.Json(command)["resumed"]!);
        Tool.Succeeds([.. command, "--out", scratch["unbroken"]]);
        Assert.Equal(Tables("unbroken"), Tables("results"));
    }

    [Theory]
    [InlineData("optimize", "--set", "search.evaluations=30000", "--set", "search.time_limit_seconds=1000", "--set", "search.model=compartments")]
    [InlineData("run", "--set", "search.evaluations=120", "--set", "agents.runs=3")]
    [InlineData("simulate", "--model", "agents", "--set", "agents.runs=7")]
    public void Two_ranks_write_the_same_bytes_as_one_process(string command, params string[] more)
    {
        string[] arguments = [command, scratch.Study("front-targeted"), .. Fronts.OnAgents, .. more, "--json", "--out"];
        var ranks = OnTwoRanks([.. arguments, scratch["ranks"]]).IsSuccess();
        Tool.Succeeds([.. arguments, scratch["alone"]]);

        Assert.NotNull(JsonNode.Parse(ranks.Output)!["seconds"]);
        Assert.Contains("2 MPI ranks exchanged", ranks.Error);
        Assert.Equal(Tables("alone"), Tables("ranks"));
    }

    [Fact]
    public void Two_ranks_calibrate_as_one_process_does()
    {
        string[] arguments = ["calibrate", Outbreak.WithCases(scratch, seed: 1), "--out"];
        Assert.Contains("2 MPI ranks exchanged", OnTwoRanks([.. arguments, scratch["ranks"]]).IsSuccess().Error);
        Tool.Succeeds([.. arguments, scratch["alone"]]);
        Assert.Equal(Tables("alone"), Tables("ranks"));
    }

    [Fact]
    public void Two_ranks_tune_and_shortlist_as_one_process_does()
    {
        using var town = new TownStudy();
        string[] arguments = ["optimize", town.With("[search]\nevaluations = 1000\nshortlist = 3"), "--set", "agents.runs=3", "--out"];
        OnTwoRanks([.. arguments, scratch["ranks"]]).IsSuccess();
        Tool.Succeeds([.. arguments, scratch["alone"]]);
        Assert.Contains("tuning.csv", Tables("alone").Keys);
        Assert.Equal(Tables("alone"), Tables("ranks"));
    }

    [Fact]
    public void Two_ranks_search_tiers_over_draws_as_one_process_does()
    {
        using var town = new TownStudy();
        var study = town.With($"{TriggeredSearch.Text}[[policies]]\nname = 'p'\ntiers = [{{ enter = 300, attendance.work = 0.5 }}]");
        string[] arguments = ["run", study, "--set", "search.tune=true", "--set", "agents.runs=2", "--out"];
        OnTwoRanks([.. arguments, scratch["ranks"]]).IsSuccess();
        Tool.Succeeds([.. arguments, scratch["alone"]]);
        Assert.Contains("futures.csv", Tables("alone").Keys);
        Assert.Equal(Tables("alone"), Tables("ranks"));
    }

    [Fact]
    public void What_only_the_first_rank_sees_ends_all_with_one_message()
    {
        string[] command = ["optimize", scratch.Study("front-targeted"), "--set", "search.evaluations=1000"];
        Tool.Succeeds(command);
        OnTwoRanks([.. command, "--seed", "2"]).IsRefused("another study");
    }

    [Theory]
    [InlineData("seed", "--seed", "2")]
    [InlineData("study", "--set", "disease.initial_infected=3")]
    [InlineData("policy", "--policy", "two-phases")]
    public void Ranks_with_different_jobs_are_refused(string what, params string[] more)
    {
        string[] command = ["simulate", scratch.Study("groups-daily")];
        OnRanks(["-n", "1", Tool.Program, .. command, ":", "-n", "1", Tool.Program, .. command, .. more]).IsRefused($"rank 1 has a different {what}");
        Assert.False(Directory.Exists(scratch["results"]));
    }

    [Fact]
    public void A_limit_on_the_size_of_files_is_a_clear_error()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs ulimit.");
        var start = StartInfo("sh", "-c", "ulimit -f 16; exec \"$0\" \"$@\"", Tool.Program, "simulate", scratch.Study("groups-daily"));

        // The runtime would otherwise keep its compiled code in a file, which the limit refuses too.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        var run = Finish(start);
        Assert.Equal(1, run.Exit);
        Assert.Matches(@"error: .*csv would be larger than the system allows.*unchanged\.\s*$", run.Error);
        Assert.Empty(Tables("results"));
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512")]
    [InlineData("DOTNET_EnableHWIntrinsic")]
    public void Narrower_vectors_change_no_byte(string feature)
    {
        string[] arguments = ["run", Stored.StoredTests.Study, "--set", "search.step=0.1", "--set", "search.evaluations=3000", "--out"];
        var start = StartInfo(Tool.Program, [.. arguments, scratch["narrow"]]);
        start.Environment[feature] = "0";
        Finish(start).IsSuccess();
        Tool.Succeeds([.. arguments, scratch["wide"]]);
        Assert.Equal(Tables("wide"), Tables("narrow"));
    }

    public void Dispose() => scratch.Dispose();

    private static Tool OnTwoRanks(string[] arguments) => OnRanks(["-n", "2", Tool.Program, .. arguments]);

    private static Tool OnRanks(string[] arguments)
    {
        var launcher = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "mpiexec.mpich")).FirstOrDefault(File.Exists);
        Repository.Needs(launcher is not null, "MPICH's mpiexec.mpich");
        return Finish(StartInfo(launcher!, arguments));
    }

    private static Tool Finish(ProcessStartInfo start)
    {
        using var job = Process.Start(start)!;
        var (output, error) = (job.StandardOutput.ReadToEndAsync(), job.StandardError.ReadToEndAsync());
        if (!job.WaitForExit(TimeSpan.FromMinutes(3))) job.Kill(entireProcessTree: true);
        job.WaitForExit();
        return new Tool(job.ExitCode, output.Result, error.Result);
    }

    private static ProcessStartInfo StartInfo(string program, params string[] arguments) =>
        new(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

    private Dictionary<string, string> Tables(string folder) =>
        Directory.GetFiles(scratch[folder]).ToDictionary(file => Path.GetFileName(file), File.ReadAllText);
}
