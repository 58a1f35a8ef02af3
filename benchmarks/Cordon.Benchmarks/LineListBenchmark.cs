namespace Cordon.Benchmarks;

/// <summary>`cordon inspect` on a line list of 5 million cases, against one of 500,000.</summary>
internal static class LineListBenchmark
{
    public static void Run(Bench bench)
    {
        var (few, many) = (Inspect(bench, 500_000), Inspect(bench, 5_000_000));
        Bench.Show("500,000 rows", few.Seconds, "s");
        Bench.Show("5 million rows", many.Seconds, "s");
        Bench.Show("peak memory with 5 million", many.PeakMegabytes, "MB");
        bench.AtMost("time, ten times the rows", many.Seconds / few.Seconds, 10);
        bench.AtMost("memory, ten times the rows", many.PeakMegabytes / few.PeakMegabytes, 1.5);
    }

    private static (string Output, double Seconds, double PeakMegabytes) Inspect(Bench bench, int rows)
    {
        var (random, start) = (new Random(1), new DateOnly(2021, 1, 1));
        var cases = Enumerable.Range(0, rows).Select(id => $"c{id},{start.AddDays(random.Next(700)):dd.MM.yyyy},{random.Next(100)},{"fm"[id % 2]}");
        var list = bench.Made($"cases-{rows}.csv", path => File.WriteAllLines(path, cases.Prepend("id,date,age,sex")));
        var study = Path.Combine(bench.Work, "line-list.toml");
        File.WriteAllText(study, $$"""
            format = 2
            start_date = {{start:O}}
            days = 700
            population.region = "demo"
            groups.age = [0, 20, 40, 60, 80]
            disease.preset = "covid-2020"
            calibration.observed.cases = { file = '{{list}}', count_rows = true }
            """);
        return Bench.Execute(Bench.Tool, "inspect", study);
    }
}
