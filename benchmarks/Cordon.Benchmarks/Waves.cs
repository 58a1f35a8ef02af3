using System.Text.Json.Nodes;
using Cordon.Studies.Loading;

namespace Cordon.Benchmarks;

/// <param name="Seconds">Of one run, without loading.</param>
/// <param name="ProcessSeconds">From start to end, with all runs.</param>
internal sealed record TimedRun(double Seconds, double Infections, double ProcessSeconds, double PeakMegabytes)
{
    public double PerInfection => Seconds / Infections;
}

/// <summary>The two benchmark epidemics, on Cordon and on the C++ yardstick. Times are those of one run, without loading.</summary>
internal static class Waves
{
    public const double Ordinary = 0.006, Saturating = 0.018;
    public const int People = 810_486;

    private const int Initial = 1000;

    public static (double Seconds, double PeakMegabytes) Wave(
        this Bench bench, double transmission, int runs, int threads = 1, string engine = "events")
    {
        // A folder of its own, since two may run at once.
        var results = Directory.CreateTempSubdirectory("cordon-");
        var (json, _, peak) = bench.Cordon(
            "simulate", Path.Combine(bench.Root, "benchmarks", "wave.toml"), "--data", bench.Town(), "--threads", $"{threads}",
            "--set", $"agents.transmission={transmission}", "--set", $"agents.runs={runs}", "--set", $"agents.engine={engine}",
            "--out", results.FullName);
        results.Delete(recursive: true);
        return ((double)json["seconds"]!["run"]! / runs, peak);
    }

    /// <summary>Agents of one of the benchmarks' studies on the benchmark town, with one thread.</summary>
    public static TimedRun OnTown(this Bench bench, string study, int runs, params string[] changes) =>
        bench.Agents(study, bench.Town(), runs, changes);

    /// <summary>The same with any data.</summary>
    public static TimedRun Agents(this Bench bench, string study, string data, int runs, string[] changes)
    {
        var (json, seconds, peak) = bench.Cordon(
        [
            "simulate", Path.Combine(bench.Root, "benchmarks", study), "--data", data, "--model", "agents", "--threads", "1",
            .. changes.Append($"agents.runs={runs}").SelectMany(change => (string[])["--set", change]),
        ]);
        return new TimedRun((double)json["seconds"]!["run"]! / runs, (double)json["figures"]!["infections"]!["mean"]!, seconds, peak);
    }

    /// <summary>A wave in this process.</summary>
    public static LoadedStudy LoadWave(this Bench bench, int people = People, double transmission = Ordinary) => Bench.Load(
        Path.Combine(bench.Root, "benchmarks", "wave.toml"), 1, InitialAmong(people), $"agents.transmission={transmission}",
        $"population.persons='{bench.Town(people)}/persons.csv'", $"population.visits='{bench.Town(people)}/visits.csv'");

    public static string InitialAmong(int people) => $"disease.initial_infected={(long)Initial * people / People}";

    public static double Yardstick(this Bench bench, double transmission, int runs)
    {
        var program = bench.Made(
            "yardstick", path => Bench.Execute("g++", "-O3", "-march=native", "-std=c++20", "-o", path, bench.Shared("baseline/yardstick.cpp")));
        var output = Bench.Execute(program, "sparse", bench.Town(), $"initial={Initial}", $"transmission={transmission}", $"runs={runs}").Output;
        return (double)JsonNode.Parse(output)!["seconds"]!["mean"]!;
    }
}
