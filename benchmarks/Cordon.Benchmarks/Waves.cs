using System.Text.Json.Nodes;

namespace Cordon.Benchmarks;

/// <summary>The two benchmark epidemics, on Cordon and on the C++ yardstick. Times are those of one run, without loading.</summary>
internal static class Waves
{
    public const double Ordinary = 0.006, Saturating = 0.018;
    public const int People = 810_486;

    private const int Initial = 1000;

    public static (double Seconds, double PeakMegabytes) Wave(
        this Bench bench, double transmission, int runs, int threads = 1, int people = People, string engine = "events")
    {
        // A folder of its own, since two may run at once.
        var results = Directory.CreateTempSubdirectory("cordon-");
        var (json, _, peak) = bench.Cordon(
            "simulate", Path.Combine(bench.Root, "benchmarks", "wave.toml"), "--data", bench.Town(people), "--threads", $"{threads}",
            "--set", $"agents.transmission={transmission}", "--set", $"agents.runs={runs}", "--set", $"agents.engine={engine}",
            "--set", $"disease.initial_infected={(long)Initial * people / People}", "--out", results.FullName);
        results.Delete(recursive: true);
        return ((double)json["seconds"]!["run"]! / runs, peak);
    }

    public static double Yardstick(this Bench bench, double transmission, int runs)
    {
        var program = bench.Made(
            "yardstick", path => Bench.Execute("g++", "-O3", "-march=native", "-std=c++20", "-o", path, bench.Shared("baseline/yardstick.cpp")));
        var output = Bench.Execute(program, "sparse", bench.Town(), $"initial={Initial}", $"transmission={transmission}", $"runs={runs}").Output;
        return (double)JsonNode.Parse(output)!["seconds"]!["mean"]!;
    }
}
