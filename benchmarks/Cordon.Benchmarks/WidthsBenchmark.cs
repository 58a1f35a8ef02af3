using System.Text.Json.Nodes;

namespace Cordon.Benchmarks;

/// <summary>`cordon optimize` on one thread with the processor's wider vectors switched off, as on a laptop. It needs AVX-512.</summary>
internal static class WidthsBenchmark
{
    // Without AVX2 the runtime also leaves out fused multiplication.
    private static readonly (int Bits, string Setting)[] Widths =
        [(512, "DOTNET_EnableAVX512=1"), (256, "DOTNET_EnableAVX512=0"), (128, "DOTNET_EnableAVX2=0")];

    public static void Run(Bench bench)
    {
        Compare(bench, "format 1", LanesBenchmark.OfFormat1);
        Compare(bench, "format 2", LanesBenchmark.OfFormat2);
    }

    private static void Compare(Bench bench, string name, string study)
    {
        HashSet<string> fronts = [];
        var times = Bench.InTurns(3, [.. Widths.Select(Func<double> (width) => () => Seconds(width.Setting))]);
        foreach (var ((bits, _), seconds) in Widths.Zip(times).Skip(1))
            bench.AtMost($"{name}, time with {bits} bits / 512", seconds / times[0], 512.0 / bits);
        bench.AtMost($"{name}, fronts that differ in any digit", fronts.Count - 1, 0, "");

        double Seconds(string setting)
        {
            var folder = Path.Combine(bench.Work, "widths");
            var (output, _, _) = Bench.Execute(
                "env", setting, Bench.Tool, "optimize", Path.Combine(bench.Root, study), "--restart", "--threads", "1", "--json", "--out", folder);
            fronts.Add(File.ReadAllText(Path.Combine(folder, "front.csv")));
            return (double)JsonNode.Parse(output)!["seconds"]!["run"]!;
        }
    }
}
