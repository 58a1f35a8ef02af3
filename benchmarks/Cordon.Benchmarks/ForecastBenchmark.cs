namespace Cordon.Benchmarks;

/// <summary>A forecast without schedules, and the drifting fit of Vaud's two years, each as a whole process.</summary>
internal static class ForecastBenchmark
{
    public static void Run(Bench bench)
    {
        var times = Bench.InTurns(
            5,
            () => Seconds(bench, "forecast", "switzerland/forecast.toml"),
            () => bench.Cordon("simulate", Path.Combine(bench.Root, "tests", "cases", "groups-daily")).Seconds);
        bench.AtMost("a forecast without schedules, with its report", times[0], 3, "s");
        Bench.Show("the same against `simulate` on 2,000 people", times[0] / times[1], "x");
        bench.AtMost("Vaud's 2020 and 2021, from the census to the ensemble", Seconds(bench, "calibrate", "vaud/2020-2021.toml"), 300, "s");
    }

    private static double Seconds(Bench bench, string command, string example) =>
        bench.Cordon(command, Path.Combine(bench.Root, "examples", example), "--data", bench.Shared("data")).Seconds;
}
