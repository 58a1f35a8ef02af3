namespace Cordon.Benchmarks;

/// <summary>`cordon synthesize` on Vaud and on Switzerland, which has 10.6 times its people: from the tables to Parquet and the fit.</summary>
internal static class SynthesisBenchmark
{
    public static void Run(Bench bench)
    {
        var peak = 0.0;
        var times = Bench.InTurns(3, () => Synthesize(bench, "vaud").Seconds, () =>
        {
            var (seconds, megabytes) = Synthesize(bench, "switzerland");
            peak = Math.Max(peak, megabytes);
            return seconds;
        });
        bench.AtMost("Vaud", times[0], 10, "s");
        Bench.Show("Vaud, as CSV", Synthesize(bench, "vaud", "--format", "csv").Seconds, "s");
        Bench.Show("Switzerland", times[1], "s");
        bench.AtMost("Switzerland / Vaud", times[1] / times[0], 13);
        bench.AtMost("Switzerland, peak memory", peak, 4000, "MB");
    }

    private static (double Seconds, double PeakMegabytes) Synthesize(Bench bench, string example, params string[] more)
    {
        // Both are of format 1, so that their times compare.
        var recipe = example == "vaud" ? "population-1.toml" : "population.toml";
        var (_, seconds, peak) = bench.Cordon(
        [
            "synthesize", Path.Combine(bench.Root, "examples", example, recipe), "--data", bench.Shared("data"),
            "--out", Path.Combine(bench.Work, example), .. more,
        ]);
        return (seconds, peak);
    }
}
