using System.Text;
using Cordon.Models.Runs;
using Cordon.Studies;
using Cordon.Studies.Calibration;
using Cordon.Studies.Loading;
using Cordon.Studies.Results;
using Cordon.Studies.Sections;
using Cordon.Tests.Support;
using MathNet.Numerics.Distributions;

namespace Cordon.Tests.Calibration;

/// <summary>Studies of the town with known parameters, and surveillance data made from them without any code of the calibration.</summary>
internal static class Outbreak
{
    public static readonly string[] Groups = ["0-19", "20-59", "60+"];

    public static string Town { get; } = $"""
        format = 1
        start_date = 2020-03-02

        [population]
        persons = '{Repository.PathOf("tests/cases/town/persons.csv")}'
        visits = '{Repository.PathOf("tests/cases/town/visits.csv")}'
        """;

    /// <summary>The town stands for 200,000 people. A fifth of the infections are reported, four days late.</summary>
    public static string Compartments { get; } = $$"""
        days = 70
        {{Town}}
        sample_rate = 0.01

        [groups]
        age = [0, 20, 60]

        [disease]
        initial_infected = 150
        fatality = { 0 = 0.001, 60 = 0.02, 80 = 0.1 }

        [compartments]
        max_contacts = 10
        transmission = 0.12

        [[policies]]
        name = "taken"
        phases = [{ first_day = 30, last_day = 69, transmission = 0.3 }]

        [calibration]
        policy = "taken"
        starts = 1
        replicates = 20

        [calibration.free]
        compartments.transmission = { min = 0.01, max = 1, start = 0.08 }
        disease.initial_infected = { min = 1, max = 5000, start = 500 }
        policies.taken.phases.1.transmission = { min = 0.05, max = 2, start = 0.6 }

        [calibration.observed.cases]
        file = "cases.csv"
        reporting = 0.2
        delay_days = 4

        """;

    public static string Agents { get; } = $$"""
        days = 28
        {{Town}}

        [groups]
        age = [0, 20, 60]

        [disease]
        initial_infected = 60

        [agents]
        transmission = 0.005

        [testing]
        intercept = -6.5
        exposure = 0
        symptoms = 1.5

        [calibration]
        starts = 1
        runs = 18

        [calibration.free]
        agents.transmission = { min = 0.001, max = 0.02, start = 0.004 }
        testing.intercept = { min = -9, max = -5, start = -7 }

        [calibration.observed]
        tests = "tests.csv"
        positives = "positives.csv"

        """;

    public static LoadedStudy Load(string study, params string[] overrides) =>
        new(Study.Load(study, new StudyOptions { Overrides = overrides }), Expect.Runner, QuietLog.Silent);

    /// <summary>Writes the study, and simulates it as it is written.</summary>
    public static Outcome Simulate(Scratch scratch, string study, int run = 0, params string[] overrides)
    {
        foreach (var table in (string[])["cases.csv", "tests.csv", "positives.csv"]) File.AppendAllText(scratch[table], "");
        var loaded = Load(scratch.Write("study.toml", study), overrides);
        var section = loaded.Study.Calibration!;
        return loaded.Models.Of(section.Model).CreateEngine().Run(loaded.Policies[section.Policy], run, TestContext.Current.CancellationToken);
    }

    /// <summary>A table by ISO week and group.</summary>
    public static string Weekly(int days, Func<int, int, double> count, Func<double, double>? noise = null)
    {
        var table = new StringBuilder("week,group,count\n");
        foreach (var (week, group) in Enumerable.Range(0, days / 7).SelectMany(week => Groups.Select((_, group) => (week, group))))
        {
            var sum = Enumerable.Range(7 * week, 7).Sum(day => count(day, group));
            table.Append($"2020-W{10 + week},{Groups[group]},{noise?.Invoke(sum) ?? sum}\n");
        }

        return table.ToString();
    }

    /// <summary>Writes the study of compartments and its cases: exact, or negative binomial with r = 20 under a seed.</summary>
    public static string WithCases(Scratch scratch, int? seed = null, string more = "")
    {
        var (truth, random) = (Simulate(scratch, Compartments), new Random(seed ?? 0));
        scratch.Write("cases.csv", Weekly(
            70,
            (day, group) => day < 4 ? 0 : 0.2 * truth[Series.Infections, day - 4, group],
            seed is null ? null : mean => Poisson.Sample(random, mean * Gamma.Sample(random, 20, 20))));
        return scratch.Write("study.toml", Compartments + more);
    }

    /// <summary>Writes the study of agents, and the tests and first positives of one of its runs.</summary>
    public static string WithTests(Scratch scratch, int run) => WithTests(scratch, run, []);

    /// <param name="overrides">Where the truth differs from the study.</param>
    public static string WithTests(Scratch scratch, int run, string[] overrides)
    {
        var truth = Simulate(scratch, Agents, run, overrides);
        scratch.Write("tests.csv", Weekly(28, (day, group) => truth[Series.Tests, day, group]));
        scratch.Write("positives.csv", Weekly(28, (day, group) => truth[Series.FirstPositives, day, group]));
        return scratch["study.toml"];
    }

    public static CalibrationResult Fit(Scratch scratch, params string[] overrides)
    {
        using var folder = new ResultsFolder(scratch["results"], QuietLog.Silent);
        var study = Study.Load(scratch["study.toml"], new StudyOptions { Overrides = overrides });
        return new Calibrator(study, Expect.Runner, QuietLog.Silent).Run(folder);
    }

    public static FittedParameter Parameter(this CalibrationResult result, string name) => result.Parameters.Single(row => row.Name == name);
}
