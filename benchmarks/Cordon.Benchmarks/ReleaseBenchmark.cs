using System.Text.Json.Nodes;

namespace Cordon.Benchmarks;

/// <summary>Studies of format 1 on this tool and on release 0.1.0, which is built from the history. One thread.</summary>
internal static class ReleaseBenchmark
{
    private const int Rounds = 7;

    public static void Run(Bench bench)
    {
        var released = Release.Tool(bench);
        string[] wave = ["simulate", Path.Combine(bench.Root, "benchmarks/wave.toml"), "--data", bench.Town()];
        Compare(bench, released, "ordinary wave", [.. wave, "--set", "agents.runs=12"]);
        Compare(bench, released, "saturating wave", [.. wave, "--set", "agents.runs=2", "--set", $"agents.transmission={Waves.Saturating}"]);
        Compare(bench, released, "search", ["optimize", Path.Combine(bench.Root, "tests/cases/front-targeted/study.toml"), "--restart"]);
    }

    private static void Compare(Bench bench, string released, string name, string[] arguments)
    {
        double Seconds(string tool)
        {
            var output = Bench.Execute(tool, [.. arguments, "--threads", "1", "--json", "--out", Path.Combine(bench.Work, "side-by-side")]).Output;
            return (double)JsonNode.Parse(output)!["seconds"]!["run"]!;
        }

        var times = Bench.InTurns(Rounds, () => Seconds(released), () => Seconds(Bench.Tool));
        Bench.Show($"{name}, release 0.1.0", times[0], "s");
        bench.AtMost($"{name}, this tool / release 0.1.0", times[1] / times[0], 1.1);
    }
}
