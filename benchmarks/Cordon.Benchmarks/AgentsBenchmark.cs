using System.Text.Json.Nodes;

namespace Cordon.Benchmarks;

/// <summary>The agent engine against the C++ yardstick, on the 810,486-person town and one thread.</summary>
internal static class AgentsBenchmark
{
    private const double Ordinary = 0.006;

    public static void Run(Bench bench)
    {
        var peak = 0.0;
        var times = Bench.InTurns(3, () => Yardstick(bench, Ordinary, 8), () =>
        {
            var (seconds, megabytes) = Wave(bench, Ordinary, 8);
            peak = Math.Max(peak, megabytes);
            return seconds;
        });
        Bench.Show("ordinary wave, yardstick", times[0], "s");
        Bench.Show("ordinary wave, event engine", times[1], "s");
        Bench.Show("ordinary wave, reference engine", Wave(bench, Ordinary, 1, "--set", "agents.engine=reference").Seconds, "s");
        bench.AtMost("event engine / yardstick", times[1] / times[0], 1.5);
        bench.AtMost("peak memory, loading included", peak, 700, "MB");
    }

    private static (double Seconds, double PeakMegabytes) Wave(Bench bench, double transmission, int runs, params string[] more)
    {
        var (json, _, peak) = bench.Cordon(
        [
            "simulate", Path.Combine(bench.Root, "benchmarks", "wave.toml"), "--data", bench.Town(), "--threads", "1",
            "--set", $"agents.transmission={transmission}", "--set", $"agents.runs={runs}", .. more,
        ]);
        return ((double)json["seconds"]!["run"]! / runs, peak);
    }

    private static double Yardstick(Bench bench, double transmission, int runs)
    {
        var program = bench.Made(
            "yardstick", path =>
                Bench.Execute("g++", "-O3", "-march=native", "-std=c++20", "-o", path, bench.Shared("baseline/yardstick.cpp")));
        var output = Bench.Execute(program, "sparse", bench.Town(), "initial=1000", $"transmission={transmission}", $"runs={runs}").Output;
        return (double)JsonNode.Parse(output)!["seconds"]!["mean"]!;
    }
}
