namespace Cordon.Benchmarks;

/// <summary>The plain agent engine against the fast one, on the ordinary wave.</summary>
internal static class ReferenceBenchmark
{
    public static void Run(Bench bench) => Bench.Show(
        "reference engine / event engine", bench.Wave(Waves.Ordinary, 1, engine: "reference").Seconds / bench.Wave(Waves.Ordinary, 8).Seconds, "x");
}
