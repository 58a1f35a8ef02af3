using System.Text.Json.Nodes;
using Cordon.Models.Runs;
using Cordon.Studies;
using Cordon.Studies.Calibration;
using Cordon.Studies.Results;
using Cordon.Studies.Sections;
using Cordon.Tests.Support;

namespace Cordon.Tests.Calibration;

public sealed class CalibrateCommandTests : IDisposable
{
    private static readonly string[] Written = ["fit.csv", "fit_scores.csv", "parameters.csv", "calibrated.toml"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheFittedStudyRunsFromItsFolderAndRunUsesTheSameValues()
    {
        var study = Outbreak.WithCases(scratch, 1);
        foreach (var table in (string[])["persons.csv", "visits.csv"]) File.Copy(Repository.PathOf($"tests/cases/town/{table}"), scratch[table]);
        scratch.Write("study.toml", File.ReadAllText(study).Replace(Repository.PathOf("tests/cases/town/"), ""));
        var run = Tool.Json("run", study);
        Assert.Contains("persons = \"../persons.csv\"", File.ReadAllText(scratch["results/calibrated.toml"]));
        var (fitted, unfitted) = (Simulate(scratch["results/calibrated.toml"]), Simulate(study));
        Assert.Equal(Infections(run["simulations"]![1]!), Infections(JsonNode.Parse(fitted.Output)!));
        Assert.NotEqual(Infections(run["simulations"]![1]!), Infections(JsonNode.Parse(unfitted.Output)!));
        Assert.Contains("the free parameters are not fitted here", unfitted.Error);
        Assert.DoesNotContain("not fitted", fitted.Error);
        Assert.True((bool)Manifest.Read(scratch["results"])!.Current("calibrate")!["converged"]!);

        Tool Simulate(string file) => Tool.Succeeds("simulate", file, "--policy", "taken", "--json", "--out", scratch["other"]);

        static double Infections(JsonNode result) => (double)result["figures"]!["infections"]!["mean"]!;
    }

    [Fact]
    public void APeriodLeftOutIsPredictedBesideTheNaiveGuesses()
    {
        Tool.Succeeds("calibrate", Outbreak.WithCases(scratch, 2), "--set", "calibration.last_day=2020-04-26");
        var rows = scratch.Rows("results/fit.csv");
        Assert.Equal(["series", "group", "date", "days", "observed", "simulated", "fitted", "low", "high", "region", "day", "use"], rows[0].Keys);
        Assert.Equal(["2020-04-27", "2020-05-04"], rows.Where(row => row["fitted"] == "false").Select(row => row["date"]).Distinct());
        var weeks = rows.GroupBy(row => row["date"]).Select(week => week.Sum(row => double.Parse(row["observed"]))).ToArray();
        var score = scratch.Rows("results/fit_scores.csv").Single(row => row["use"] == "predicted");
        Expect.Close(double.Hypot(weeks[8] - weeks[7], weeks[9] - weeks[8]) / Math.Sqrt(2), double.Parse(score["rmse_previous_period"]), 1e-12);
        Expect.Close(double.Hypot(weeks[8] - weeks[7], weeks[9] - weeks[7]) / Math.Sqrt(2), double.Parse(score["rmse_last_fitted"]), 1e-12);
        var rho = scratch.Rows("results/parameters.csv")[0];
        Expect.Close(double.Parse(rho["estimate"]) / double.Parse(rho["se"]), double.Parse(rho["t"]), 1e-12);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnInterruptedFitResumesToTheSameResultOnAnyThreads(bool onAgents)
    {
        var study = onAgents ? Outbreak.WithTests(scratch, 0) : Outbreak.WithCases(scratch, 3);
        string[] starts = ["--set", "calibration.starts=2"];
        Tool.Succeeds(["calibrate", study, "--out", scratch["whole"], "--threads", "1", .. starts]);

        using var interrupt = new CancellationTokenSource();
        var calibrator = new Calibrator(
            Study.Load(study, new StudyOptions { Overrides = [starts[1]] }), new BatchRunner(2, interrupt.Token), new Interrupter(interrupt));
        using (var folder = new ResultsFolder(scratch["parts"], QuietLog.Silent))
            Assert.ThrowsAny<OperationCanceledException>(() => calibrator.Run(folder));
        Assert.Equal([Checkpoint.FileName], Directory.GetFiles(scratch["parts"]).Select(Path.GetFileName));
        Assert.Contains("Resuming", Tool.Succeeds(["calibrate", study, "--out", scratch["parts"], "--threads", "3", .. starts]).Error);
        foreach (var file in Written) Assert.Equal(File.ReadAllText(scratch[$"whole/{file}"]), File.ReadAllText(scratch[$"parts/{file}"]));
    }

    [Fact]
    public void AStateOfAnotherStudyOrADamagedOneIsNotResumed()
    {
        string[] command = ["calibrate", Outbreak.WithCases(scratch, 3), "--set", "calibration.errors=linear"];
        Tool.Succeeds(command);
        Outbreak.WithCases(scratch, 4);
        Assert.Contains("is of other settings or inputs", Tool.Succeeds(command).Error);
        scratch.Write($"results/{Checkpoint.FileName}", "{ \"format\": 1, \"stages\": 3");
        Assert.Contains("is damaged", Tool.Succeeds(command).Error);
        scratch.Write($"results/{Checkpoint.FileName}", "{ \"format\": 2 }");
        Tool.Run(command).IsRefused("format 2", "Update Cordon");
    }

    [Fact]
    public void AFitThatDidNotConvergeSaysSoEverywhere()
    {
        var tool = Tool.Succeeds("calibrate", Outbreak.WithCases(scratch, 1), "--set", "calibration.iterations=1");
        Assert.Contains("DID NOT CONVERGE", tool.Output);
        Assert.Contains("warning: The fit did not converge", tool.Error);
        Assert.Contains("DID NOT CONVERGE", File.ReadAllText(scratch["results/calibrated.toml"]));
        Assert.False((bool)Manifest.Read(scratch["results"])!.Stages["calibrate"]!["converged"]!);
    }

    [Theory]
    [InlineData("calibration.free.policies.taken.phases.1.transmission.min=0.5", "policies.taken.phases.1.transmission sits on its lower bound")]
    [InlineData("calibration.observed.cases.reporting=0.001", "so the model cannot follow these data")]
    [InlineData("calibration.observed.cases.delay_days=12", "The first cases are far above the simulated ones")]
    [InlineData("calibration.free.disease.r0=[1, 9]", "there are no data for the free parameter compartments.transmission")]
    [InlineData(
        "calibration.free.all={ min = 0.2, max = 5, keys = ['compartments.intensity.home', 'compartments.intensity.work', "
        + "'compartments.intensity.shop', 'compartments.intensity.education', 'compartments.intensity.leisure', 'compartments.intensity.transit'] }",
        "compartments.transmission is not determined by the data; cannot be told from all")]
    public void SaysWhatTheDataLeaveOpen(string setting, string message) =>
        Assert.Contains(message, Tool.Run("calibrate", Outbreak.WithCases(scratch, 1), "--set", setting, "--set", "calibration.errors=linear").Error);

    [Theory]
    [InlineData("calibration.last_day=27", "no data for the free parameter policies.taken.phases.1.transmission", "2020-03-02 to 2020-03-29")]
    [InlineData("calibration.last_day=3", "has no rows left to fit", "last_day")]
    [InlineData("calibration.free.compartments.lag_days=[0, 5]", "compartments.lag_days cannot be 2.071", "fix its value")]
    [InlineData("calibration.free.disease.immune=[0, 2]", "disease.immune cannot be", "Narrow its bounds")]
    [InlineData("calibration.free.disease.imports=[5, 1]", "do not rise", "lower first")]
    [InlineData("calibration.free.economy.labour_elasticity=[0, 1]", "which no count depends on", "Name a key")]
    [InlineData("calibration.observed.tests=cases.csv", "needs agents who test", "[testing]")]
    [InlineData("calibration.observed.admissions=cases.csv", "needs a chance of admission", "[hospital]")]
    [InlineData("calibration.regions=[a, b]", "has no column of regions", "columns.region")]
    [InlineData("calibration.method=frozen_exposure", "needs agents who test", "likelihood")]
    [InlineData("calibration.runs=5", "plays no part", "Remove it")]
    [InlineData("groups.age=[0, 65]", "line 2: the study has no group '0-19'", "map the column as age")]
    public void RefusesBeforeItFits(string setting, string problem, string remedy)
    {
        Tool.Run("calibrate", Outbreak.WithCases(scratch, 1), "--set", setting).IsRefused(problem, remedy);
        Assert.Empty(Directory.Exists(scratch["results"]) ? Directory.GetFiles(scratch["results"]) : []);
    }

    [Fact]
    public void WarnsOfMorePositivesThanTestsAndDoesNotFitAForcedWeek()
    {
        var study = Outbreak.WithTests(scratch, 0);
        scratch.Write("tests.csv", File.ReadAllText(scratch["tests.csv"]).Replace("2020-W12,20-59,", "2020-W12,20-59,1\n2021-W12,20-59,"));
        var tool = Tool.Succeeds(
            "calibrate", study, "--set", "testing.first_week={ tests = 900, positives = 50 }", "--set", "calibration.iterations=1");
        Assert.Contains("positives exceed the 1 tests of line 9", tool.Error);
        var forced = scratch.Rows("results/fit.csv").Where(row => row["use"] == "forced").ToArray();
        Assert.Equal(["2020-03-02"], forced.Select(row => row["date"]).Distinct());
        Expect.Close(950, forced.Sum(row => double.Parse(row["simulated"])), 1e-9);
        Assert.All(scratch.Rows("results/fit_scores.csv"), score => Assert.Equal("3", score["periods"]));
    }

    /// <summary>Interrupts after the second step of the search.</summary>
    private sealed class Interrupter(CancellationTokenSource interrupt) : IStudyLog
    {
        private int steps;

        public void Warn(string message) => Note(message);

        public void Note(string message) => TestContext.Current.TestOutputHelper!.WriteLine(message);

        public T Track<T>(string title, Func<Action<double>, T> work) => work(_ =>
        {
            if (title.StartsWith("Fitting", StringComparison.Ordinal) && ++steps == 2) interrupt.Cancel();
        });
    }
}
