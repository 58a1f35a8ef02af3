namespace Cordon.Benchmarks;

/// <summary>From starting the tool to its answer, on the 2,000-person town.</summary>
internal static class StartBenchmark
{
    public static void Run(Bench bench)
    {
        var cases = Path.Combine(bench.Root, "tests", "cases");
        var times = Bench.InTurns(
            7,
            () => bench.Cordon("simulate", Path.Combine(cases, "groups-daily")).Seconds,
            () => bench.Cordon("simulate", Path.Combine(cases, "agents-closure"), "--set", "agents.runs=10").Seconds);
        bench.AtMost("simulate on compartments, start to end", times[0], 0.5, "s");
        bench.AtMost("simulate 10 runs of agents, start to end", times[1], 0.5, "s");
    }
}
