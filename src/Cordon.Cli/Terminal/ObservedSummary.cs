using System.Text.Json.Nodes;
using Cordon.Formats.Surveillance;
using Cordon.Studies.Stages;

namespace Cordon.Cli.Terminal;

/// <summary>What `cordon inspect` says of a study's observations.</summary>
internal static class ObservedSummary
{
    private const string Bars = "▁▂▃▄▅▆▇█";
    private const int MostBars = 60;

    public static JsonArray Json(IEnumerable<ObservedSeries> all) => new(
    [
        .. all.Select(series => new JsonObject
        {
            ["series"] = series.Section.Name,
            ["region"] = series.Region == "" ? null : series.Region,
            ["file"] = series.Section.Source.Path,
            ["classes"] = new JsonArray([.. Classes(series).Select(name => (JsonNode)name)]),
            ["periods"] = Periods(series).Length,
            ["period_days"] = new JsonArray([.. Periods(series).Distinct().Order().Select(days => (JsonNode)days)]),
            ["first_date"] = Name(series, series.FirstDay),
            ["last_date"] = Name(series, series.LastDay),
            ["sum"] = series.Rows.Sum(row => row.Count),
            ["gaps"] = new JsonArray(
                [.. series.Gaps().Select(gap => new JsonObject { ["first"] = Name(series, gap.First), ["last"] = Name(series, gap.Last) })]),
        }),
    ]);

    public static void Write(TextWriter writer, ObservedSeries series)
    {
        var (byDay, gaps) = (series.ByDay(), series.Gaps());
        var lengths = Periods(series).CountBy(days => days).OrderByDescending(length => length.Value)
            .Select(length => $"{length.Value:N0} of {length.Key} {(length.Key == 1 ? "day" : "days")}");
        var spans = RowNames.List([.. gaps.Select(gap => RowNames.Span(gap.First, gap.Last, series.Calendar))]);
        writer.WriteLine($"Observed {series.Section.Name}{(series.Region == "" ? "" : $" in {series.Region}")}");
        writer.WriteLine($"  file      {string.Join(", then ", series.Section.Tables.Select(table => table.Source.Path))}");
        writer.WriteLine($"  dates     {RowNames.Span(series.FirstDay, series.LastDay, series.Calendar)}");
        writer.WriteLine($"  periods   {string.Join(", ", lengths)}");
        writer.WriteLine($"  classes   {string.Join(", ", Classes(series))}");
        writer.WriteLine($"  sum       {series.Rows.Sum(row => row.Count):#,0.##}");
        writer.WriteLine($"  gaps      {(gaps.Count == 0 ? "none" : $"{byDay.Count(double.IsNaN):N0} days: {spans}")}");
        writer.WriteLine($"  by day    {Plot(byDay)}");
        writer.WriteLine();
    }

    private static string Plot(double[] byDay)
    {
        var daysOfBar = (byDay.Length + MostBars - 1) / MostBars;
        var means = byDay.Chunk(daysOfBar).Select(days => days.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average()).ToArray();
        var top = means.Aggregate(0.0, double.MaxNumber);
        var bars = means.Select(mean => double.IsNaN(mean) ? '·' : mean <= 0 ? '_' : Bars[(int)Math.Ceiling(mean / top * Bars.Length) - 1]);
        return $"{string.Concat(bars)}  up to {top:#,0.#} a day";
    }

    private static int[] Periods(ObservedSeries series) => [.. series.Rows.DistinctBy(row => (row.FirstDay, row.Days)).Select(row => row.Days)];

    private static IEnumerable<string> Classes(ObservedSeries series) =>
        series.Rows.OrderBy(row => row.Ages?.From).Select(row => row.Class).Distinct();

    private static string Name(ObservedSeries series, int day) => RowNames.Span(day, day, series.Calendar);
}
