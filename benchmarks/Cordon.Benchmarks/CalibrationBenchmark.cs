using System.Text.Json.Nodes;

namespace Cordon.Benchmarks;

/// <summary>`cordon calibrate` on the spring and the autumn of Vaud, on two threads, from nothing.</summary>
internal static class CalibrationBenchmark
{
    public static void Run(Bench bench)
    {
        var (spring, springSeconds) = Calibrate(bench, "spring-2020");
        Bench.Show("spring, with the synthesis of six cantons", springSeconds, "s");
        bench.AtMost("spring, once its populations exist", (double)spring["seconds"]!["run"]!, 60, "s");

        var (autumn, autumnSeconds) = Calibrate(bench, "autumn-2020");
        bench.AtMost("autumn", autumnSeconds, 480, "s");
        bench.AtMost("autumn, weekly RMSE of the fitted tests", Rmse(autumn, "tests"), 2068, "");
        bench.AtMost("autumn, weekly RMSE of the fitted positives", Rmse(autumn, "positives"), 557, "");
    }

    private static (JsonNode Json, double Seconds) Calibrate(Bench bench, string study)
    {
        // An earlier fit would be resumed.
        var results = Path.Combine(bench.Work, study);
        if (Directory.Exists(results)) Directory.Delete(results, recursive: true);
        var (json, seconds, _) = bench.Cordon(
            "calibrate", Path.Combine(bench.Root, "examples", "vaud", $"{study}.toml"), "--data", bench.Shared("data"),
            "--threads", "2", "--out", results);
        return (json, seconds);
    }

    private static double Rmse(JsonNode result, string series) =>
        (double)result["scores"]!.AsArray().Single(score => $"{score!["series"]}" == series)!["rmse"]!;
}
