using System.Text.Json.Nodes;

namespace Cordon.Benchmarks;

/// <summary>covid-2020 against Covasim, which the Python named by COVASIM_PYTHON must be able to import. The two models differ.</summary>
internal static class CovasimBenchmark
{
    private const int Rounds = 3;

    public static void Run(Bench bench)
    {
        if (Environment.GetEnvironmentVariable("COVASIM_PYTHON") is not { } python)
        {
            Console.WriteLine("  Skipped: set COVASIM_PYTHON to a Python that has Covasim.");
            return;
        }

        var rounds = Enumerable.Range(0, Rounds).Select(_ => (Own: bench.OnTown("covid.toml", runs: 1), Peer: Peer(bench, python))).ToArray();
        var own = Median([.. rounds.Select(round => round.Own)], "Cordon");
        var peer = Median([.. rounds.Select(round => round.Peer)], "Covasim");
        bench.AtLeast("the run alone, Covasim / Cordon", peer.Seconds / own.Seconds, 20);
        bench.AtLeast("the whole process, Covasim / Cordon", peer.ProcessSeconds / own.ProcessSeconds, 10);
    }

    private static TimedRun Peer(Bench bench, string python)
    {
        var (output, seconds, peak) = Bench.Execute(python, Path.Combine(bench.Root, "benchmarks", "peer_covasim.py"));
        var json = JsonNode.Parse(output.TrimEnd().Split('\n')[^1])!;
        return new TimedRun((double)json["seconds"]!, (double)json["infections"]!, seconds, peak);
    }

    private static TimedRun Median(TimedRun[] runs, string name)
    {
        var median = runs[0] with { Seconds = Middle(run => run.Seconds), ProcessSeconds = Middle(run => run.ProcessSeconds) };
        Bench.Show($"{name}, {median.Infections:N0} infections: the run", median.Seconds, "s");
        Bench.Show($"{name}: the whole process, in {median.PeakMegabytes:N0} MB", median.ProcessSeconds, "s");
        return median;

        double Middle(Func<TimedRun, double> value) => runs.Select(value).Order().ElementAt(runs.Length / 2);
    }
}
