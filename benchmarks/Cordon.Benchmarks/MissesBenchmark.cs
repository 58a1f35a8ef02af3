using Cordon.Models.Agents.Events;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Benchmarks;

/// <summary>
/// What a further event costs on Cachegrind's simulated processor, as virtual machines seldom show the real counters: the saturating wave
/// less the ordinary one. The simulation is slow, so the town and its cache of 1 MB are a sixteenth of their size. It ignores prefetching,
/// and so counts every line that must be fetched.
/// </summary>
internal static class MissesBenchmark
{
    private const int Scale = 16, People = Waves.People / Scale, CacheBytes = (1 << 20) / Scale, Runs = 3;

    public static void Run(Bench bench)
    {
        var events = Events(bench, Waves.Saturating) - Events(bench, Waves.Ordinary);
        var counts = new BatchRunner(2).Map(2, job => Count(bench, job == 0 ? Waves.Ordinary : Waves.Saturating));
        var (fewer, more) = (counts[0], counts[1]);
        Show("lines that are not in the cache", "DLmr", "DLmw");
        Show("branches that a simple predictor gets wrong", "Bcm", "Bim");

        void Show(string what, params string[] counters) =>
            Bench.Show($"for each event, {what}", counters.Sum(counter => more[counter] - fewer[counter]) / events, "");
    }

    private static long Events(Bench bench, double transmission)
    {
        var engine = new EventEngine(bench.LoadWave(People, transmission).Models.Agents, journal: null);
        return Enumerable.Range(0, Runs).Sum(run =>
        {
            engine.Run(Policy.None, run, default);
            return engine.Events;
        });
    }

    private static Dictionary<string, double> Count(Bench bench, double transmission)
    {
        var file = Path.Combine(bench.Work, $"cachegrind-{transmission}.out");

        // Valgrind has no room for the runtime's usual reserve of addresses. Compiled once, code is the same in both runs.
        Bench.Execute(
            "env", "DOTNET_GCHeapHardLimit=0x60000000", "DOTNET_EnableWriteXorExecute=0", "DOTNET_TieredCompilation=0",
            "valgrind", "--tool=cachegrind", "--cache-sim=yes", "--branch-sim=yes", "--D1=16384,8,64", $"--LL={CacheBytes},16,64",
            $"--cachegrind-out-file={file}",
            Bench.Tool, "simulate", Path.Combine(bench.Root, "benchmarks", "wave.toml"), "--data", bench.Town(People), "--threads", "1",
            "--set", $"agents.runs={Runs}", "--set", $"agents.transmission={transmission}", "--set", Waves.InitialAmong(People),
            "--out", Path.Combine(bench.Work, $"out-{transmission}"));
        return Row("events:").Zip(Row("summary:").Select(double.Parse)).ToDictionary();

        string[] Row(string label) =>
            File.ReadLines(file).Single(line => line.StartsWith(label, StringComparison.Ordinal)).TrimEnd().Split(' ')[1..];
    }
}
