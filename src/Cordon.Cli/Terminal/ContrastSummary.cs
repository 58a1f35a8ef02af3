using System.Text.Json.Nodes;
using Cordon.Models.Analysis;
using Cordon.Models.Policies;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;
using Cordon.Studies.Stages;

namespace Cordon.Cli.Terminal;

/// <summary>What the commands print of comparisons and sweeps.</summary>
internal static class ContrastSummary
{
    public static JsonArray Json(IEnumerable<Comparison> comparisons) =>
    [
        .. comparisons.Select(comparison => new JsonObject
        {
            ["model"] = comparison.Result.ModelName,
            ["policy"] = comparison.Result.PolicyName,
            ["baseline"] = comparison.Baseline,
            ["figures"] = Summary.Json(comparison.Result.Figures),
            ["differences"] = Differences(comparison.Figures),
        }),
    ];

    public static JsonArray Json(IEnumerable<SweepPoint> points) =>
    [
        .. points.Select(point => new JsonObject
        {
            ["model"] = Setting.Word(point.Model),
            ["policy"] = point.Policy,
            ["key"] = point.Key,
            ["value"] = point.Value is double number && double.IsFinite(number) ? number : $"{point.Value}",
            ["figures"] = Summary.Json(point.Figures.Select(figure => (figure.Figure, figure.Contrast.Value))),
            ["differences"] = Differences(point.Figures),
        }),
    ];

    public static void Write(TextWriter writer, IEnumerable<Comparison> comparisons, PoliciesSection policies)
    {
        foreach (var model in comparisons.GroupBy(comparison => comparison.Result.ModelName))
        {
            writer.WriteLine($"Policies on {model.Key}, against '{model.First().Baseline}'");
            WriteContrasts(writer, [.. model.Select(comparison => (comparison.Result.PolicyName, comparison.Figures))]);
            string[][] measures =
            [
                .. from comparison in model
                   from measure in comparison.Measures
                   select new[]
                   {
                       NameOf(comparison.Result.Simulation.Policy, measure.Phase),
                       Summary.Round(measure.R.Mean),
                       Percent(measure.Reduction.Mean, measure.Reduction.High - measure.Reduction.Mean, "0"),
                       string.Join(", ", policies.Published(comparison.Result.PolicyName).Select(published => published.Percent)),
                   },
            ];
            if (measures.Length > 0)
                Summary.WriteTable(writer, [["", "R", "lower by", measures.Any(row => row[^1].Length > 0) ? "published" : ""], .. measures]);
        }
    }

    public static void Write(TextWriter writer, IEnumerable<SweepPoint> points)
    {
        foreach (var sweep in points.GroupBy(point => (point.Key, point.Model, point.Policy)))
        {
            writer.WriteLine($"{sweep.Key.Key}, with policy '{sweep.Key.Policy}' on {Setting.Word(sweep.Key.Model)}, against the first value");
            WriteContrasts(writer, [.. sweep.Select(point => ($"{point.Value}", point.Figures))]);
        }
    }

    private static string NameOf(Policy policy, int phase) =>
        policy.Ladder is not null ? $"{policy.Name}, tier {phase}" : policy.Phases.Count > 1 ? $"{policy.Name}, phase {phase}" : policy.Name;

    private static JsonObject Differences(IEnumerable<(string Figure, Contrast Contrast)> figures) =>
        Summary.Json(figures.Select(figure => (figure.Figure, figure.Contrast.Difference)));

    private static void WriteContrasts(TextWriter writer, (string Name, IReadOnlyList<(string Figure, Contrast Contrast)> Figures)[] rows)
    {
        var names = rows[0].Figures.Select(figure => figure.Figure).Where(Summary.IsHeadline).ToArray();
        Summary.WriteTable(writer,
        [
            ["", .. names.SelectMany(name => new[] { name, "change" })],
            .. rows.Select(string[] (row, number) =>
                [row.Name, .. names.SelectMany(name => Cells(row.Figures.First(figure => figure.Figure == name).Contrast, number))]),
        ]);

        // The ± is half the 95 % confidence interval.
        static string[] Cells(Contrast contrast, int row)
        {
            var (value, difference, change) = contrast;
            var reach = difference.Mean == 0 ? 0 : Math.Abs((difference.High - difference.Mean) * change / difference.Mean);
            return [Summary.Round(value.Mean), row == 0 ? "" : Percent(change, reach, "+0.0;-0.0;0")];
        }
    }

    private static string Percent(double value, double reach, string format) =>
        !double.IsFinite(value) ? "" : reach > 0 ? $"{value.ToString(format)} ± {reach:0.0} %" : $"{value.ToString(format)} %";
}
