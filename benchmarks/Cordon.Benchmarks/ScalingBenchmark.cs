using Cordon.Models.Policies;

namespace Cordon.Benchmarks;

/// <summary>How the ordinary wave scales with threads.</summary>
internal static class ScalingBenchmark
{
    private const int Runs = 40;

    public static void Run(Bench bench)
    {
        var times = Bench.InTurns(
            5, () => bench.Wave(Waves.Ordinary, Runs).Seconds, () => bench.Wave(Waves.Ordinary, Runs, threads: 2).Seconds, () => SideBySide(bench));
        Bench.Show("one run, on one thread", times[0], "s");
        bench.AtLeast("runs a second, two threads / one", times[0] / times[1], 1.8);
        Bench.Show("the same for two processes, which is what the machine gives", 2 * times[0] / times[2], "x");
        bench.AtMost("memory of one more thread", BytesOfAnEngine(bench) / Waves.People, 40, "bytes a person");
    }

    private static double SideBySide(Bench bench) =>
        Task.WhenAll(Enumerable.Range(0, 2).Select(_ => Task.Run(() => bench.Wave(Waves.Ordinary, Runs).Seconds))).Result.Average();

    // All that a thread's engine allocates in its first run, garbage included. The run before it makes what threads share.
    private static double BytesOfAnEngine(Bench bench)
    {
        var model = bench.LoadWave().Models.Agents;
        model.CreateEngine().Run(Policy.None, 0, default);
        var before = GC.GetAllocatedBytesForCurrentThread();
        model.CreateEngine().Run(Policy.None, 1, default);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
