namespace Cordon.Benchmarks;

/// <summary>The search of Goupil de Bouillé et al. 2023, on the agents of all of Vaud.</summary>
internal static class ScenariosBenchmark
{
    public static void Run(Bench bench)
    {
        var study = Path.Combine(bench.Root, "examples/vaud/scenarios-2023.toml");
        var (json, seconds, peak) = bench.Cordon("optimize", study, "--data", bench.Shared("data"), "--threads", "2", "--restart");
        bench.AtLeast("policies that stay non-dominated on fresh seeds", (int)json["policies"]!, 30, "");
        bench.AtMost("the whole command on two threads", seconds / 60, 6, "min");
        Bench.Show("runs of the agents", (int)json["evaluations"]!, "");
        Bench.Show("peak memory", peak, "MB");
    }
}
