using System.Text.Json.Nodes;
using Cordon.Models.Numerics;
using Cordon.Studies.Searching;
using Cordon.Studies.Tables;

namespace Cordon.Cli.Terminal;

/// <summary>What the commands print of their results: a few lines for people, or JSON for scripts.</summary>
internal static class Summary
{
    public static JsonObject Json<T>(IEnumerable<T> items, Func<T, string> name, Func<T, JsonNode?> value) =>
        new(items.Select(item => KeyValuePair.Create(name(item), value(item))));

    /// <summary>Estimates by name; null stands for one that no run gave.</summary>
    public static JsonObject Json(IEnumerable<(string Name, Estimate Value)> figures) => Json(figures, figure => figure.Name, figure =>
        figure.Value is (var mean, var se, var low, var high) && double.IsFinite(mean)
            ? new JsonObject { ["mean"] = mean, ["se"] = se, ["low"] = low, ["high"] = high }
            : null);

    /// <summary>Whether a figure belongs in a short table.</summary>
    public static bool IsHeadline(string figure) => figure is "infections" or "deaths" or "gdp_loss_percent" or "cost";

    public static JsonObject Seconds(double load, double run) => new() { ["load"] = Math.Round(load, 6), ["run"] = Math.Round(run, 6) };

    public static JsonObject Front(FrontResult front) => FrontSummary.Json(front);

    public static void WriteFigures(TextWriter writer, PolicyResult result, Analysis? analysis)
    {
        var runs = result.Simulation.Outcomes.Count;
        var spread = runs > 1 ? $": the mean of {runs:N0} {(result.ByDraw.Count > 0 ? "draws" : "runs")}, and the range of 95 % of them" : "";
        writer.WriteLine($"Policy '{result.PolicyName}' on {result.ModelName}{spread}");
        var figures = result.Figures.Concat(analysis?.Measures ?? []).DistinctBy(figure => figure.Name);
        WriteTable(writer, [.. figures.Where(figure => double.IsFinite(figure.Value.Mean)).Select(figure => new[]
        {
            figure.Name, Round(figure.Value.Mean), runs > 1 ? $"{Round(figure.Value.Low)} to {Round(figure.Value.High)}" : "",
        })]);
    }

    public static void WriteComparison(TextWriter writer, IReadOnlyList<PolicyResult> results)
    {
        var names = results[0].Figures.Select(figure => figure.Name).Where(IsHeadline).ToArray();
        writer.WriteLine("Named policies");
        WriteTable(writer, [["", .. names], .. results.Select(Row)]);

        string[] Row(PolicyResult result) =>
        [
            $"{result.PolicyName}, on {result.ModelName}",
            .. names.Select(name => Round(result.Figures.First(figure => figure.Name == name).Value.Mean)),
        ];
    }

    public static void WriteFront(TextWriter writer, FrontResult front)
    {
        FrontSummary.Write(writer, front);
        if (front.Shortlist is { } shortlist) ShortlistSummary.Write(writer, shortlist, front);
    }

    /// <summary>Rows with the first column flush left and the others flush right.</summary>
    public static void WriteTable(TextWriter writer, IReadOnlyList<string[]> rows)
    {
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        foreach (var row in rows)
        {
            var cells = row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]));
            writer.WriteLine($"  {string.Join("   ", cells)}".TrimEnd());
        }
    }

    public static string Round(double value) =>
        Math.Abs(value) switch { >= 100 or 0 => $"{value:N0}", >= 10 => $"{value:0.0}", >= 0.1 => $"{value:0.00}", _ => $"{value:G2}" };
}
