using System.Runtime.InteropServices;

namespace Cordon.Benchmarks;

/// <summary>The standalone program against the installed .NET tool, from start to end. Both are built anew.</summary>
internal static class StandaloneBenchmark
{
    public static void Run(Bench bench)
    {
        var folder = Directory.CreateTempSubdirectory("cordon-").FullName;
        var (standalone, tool) = (Path.Combine(folder, "standalone"), Path.Combine(folder, "tool"));
        Bench.Execute("bash", Path.Combine(bench.Root, "packaging", "build"), RuntimeInformation.RuntimeIdentifier, standalone);
        Bench.Execute("dotnet", "pack", Path.Combine(bench.Root, "src", "Cordon.Cli"), "--output", folder, "--disable-build-servers");
        Bench.Execute("dotnet", "tool", "install", "Cordon.Cli", "--tool-path", tool, "--source", folder);

        bench.AtMost("--version, standalone / tool", Ratio("--version", 101, "--version"), 0.5);
        var study = Path.Combine(bench.Root, "tests", "cases", "groups-daily");
        var ofSimulating = Ratio("simulate on 2,000 people", 21, "simulate", study, "--out", Path.Combine(folder, "out"));
        Bench.Show("simulate, standalone / tool", ofSimulating, "x");
        string[] search = ["optimize", Path.Combine(bench.Root, LanesBenchmark.OfFormat2), "--restart", "--out", Path.Combine(folder, "front")];
        Bench.Show("optimize, standalone / tool", Ratio("a search", 3, search), "x");
        Directory.Delete(folder, recursive: true);

        double Ratio(string what, int rounds, params string[] arguments)
        {
            var times = Bench.InTurns(rounds, () => Seconds(standalone), () => Seconds(tool));
            Bench.Show($"{what}, standalone", 1e3 * times[0], "ms");
            Bench.Show($"{what}, tool", 1e3 * times[1], "ms");
            return times[0] / times[1];

            double Seconds(string place) => Bench.Execute(Path.Combine(place, "cordon"), arguments).Seconds;
        }
    }
}
