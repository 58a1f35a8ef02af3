using Cordon.Models.Agents.Events;
using Cordon.Models.Policies;

namespace Cordon.Benchmarks;

/// <summary>
/// What one event of the ordinary wave costs on Cachegrind's simulated processor, as virtual machines seldom show the real counters.
/// It is the difference that a second run makes. The simulation ignores prefetching, so it counts every line that must be fetched.
/// </summary>
internal static class MissesBenchmark
{
    private const int LevelTwoBytes = 1 << 20;

    public static void Run(Bench bench)
    {
        var engine = new EventEngine(bench.LoadWave().Models.Agents, journal: null);
        engine.Run(Policy.None, 2, default);
        var (fewer, more) = (Count(bench, runs: 2), Count(bench, runs: 3));
        Show("instructions", "Ir");
        Show("lines that are not in a cache of 1 MB", "DLmr", "DLmw");
        Show("branches that a simple predictor gets wrong", "Bcm", "Bim");

        void Show(string what, params string[] counters) =>
            Bench.Show($"for each event, {what}", counters.Sum(counter => more[counter] - fewer[counter]) / engine.Events, "");
    }

    private static Dictionary<string, double> Count(Bench bench, int runs)
    {
        var file = Path.Combine(bench.Work, "cachegrind.out");

        // Valgrind has no room for the runtime's usual reserve of addresses.
        Bench.Execute(
            "env", "DOTNET_GCHeapHardLimit=0x60000000", "DOTNET_EnableWriteXorExecute=0", "valgrind", "--tool=cachegrind", "--cache-sim=yes",
            "--branch-sim=yes", $"--LL={LevelTwoBytes},16,64", $"--cachegrind-out-file={file}",
            Bench.Tool, "simulate", Path.Combine(bench.Root, "benchmarks", "wave.toml"), "--data", bench.Town(), "--threads", "1",
            "--set", $"agents.runs={runs}", "--out", Path.Combine(bench.Work, "out"));
        return Row("events:").Zip(Row("summary:").Select(double.Parse)).ToDictionary();

        string[] Row(string label) =>
            File.ReadLines(file).Single(line => line.StartsWith(label, StringComparison.Ordinal)).Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..];
    }
}
