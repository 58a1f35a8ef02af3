namespace Cordon.Benchmarks;

/// <summary>The agent engine against the C++ yardstick, on the 810,486-person town and one thread.</summary>
internal static class AgentsBenchmark
{
    public static void Run(Bench bench)
    {
        var (ordinary, peak) = Compare(bench, "ordinary wave", Waves.Ordinary, 8);
        bench.AtMost("ordinary wave, event engine / yardstick", ordinary, 0.5);
        bench.AtMost("peak memory, loading included", peak, 700, "MB");
        bench.AtMost("saturating wave, event engine / yardstick", Compare(bench, "saturating wave", Waves.Saturating, 2).Ratio, 0.25);
    }

    private static (double Ratio, double PeakMegabytes) Compare(Bench bench, string name, double transmission, int runs)
    {
        var peak = 0.0;
        var times = Bench.InTurns(5, () => bench.Yardstick(transmission, runs), () =>
        {
            var (seconds, megabytes) = bench.Wave(transmission, runs);
            peak = Math.Max(peak, megabytes);
            return seconds;
        });
        Bench.Show($"{name}, yardstick", times[0], "s");
        Bench.Show($"{name}, event engine", times[1], "s");
        return (times[1] / times[0], peak);
    }
}
