namespace Cordon.Benchmarks;

/// <summary>The time for each infection with the whole disease, against format 1's saturating wave. The benchmark town, on one thread.</summary>
internal static class DiseaseBenchmark
{
    private const string OnTown = "population={persons='data:persons.csv', visits='data:visits.csv'}";

    public static void Run(Bench bench)
    {
        var times = Bench.InTurns(
            5,
            () => bench.OnTown("wave.toml", runs: 2, $"agents.transmission={Waves.Saturating}").PerInfection,
            () => bench.OnTown("covid.toml", runs: 4).PerInfection,
            () => bench.OnTown("measures.toml", runs: 2, OnTown).PerInfection);
        Bench.Show("format 1's saturating wave, each infection", 1e6 * times[0], "µs");
        Bench.Show("covid-2020", 1e6 * times[1], "µs");
        Bench.Show("with testing, tracing, vaccines and two variants", 1e6 * times[2], "µs");
        bench.AtMost("covid-2020 / saturating wave", times[1] / times[0], 0.5);
        bench.AtMost("with all measures / saturating wave", times[2] / times[0], 1);
    }
}
