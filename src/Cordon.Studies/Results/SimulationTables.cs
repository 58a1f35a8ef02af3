using Cordon.Formats.Tables;
using Cordon.Models.Numerics;
using Cordon.Studies.Settings;
using Cordon.Studies.Stages;

namespace Cordon.Studies.Results;

/// <summary>The tables of simulated policies. Each row begins with its model and its policy.</summary>
internal sealed class SimulationTables(Scenario scenario, IReadOnlyList<PolicyResult> results)
{
    public const string Figures = "figures.csv";
    public const string Daily = "daily.csv";
    public const string DailyByGroup = "daily_by_group.csv";

    public void WriteFigures(TextWriter writer)
    {
        var table = new CsvWriter(writer, "model", "policy", "figure", "mean", "se", "low", "high", "runs");
        foreach (var result in results)
        {
            foreach (var (name, value) in result.Figures)
            {
                table.Text(result.ModelName).Text(result.PolicyName).Text(name);
                table.Number(value.Mean).Number(value.Se).Number(value.Low).Number(value.High).Number(result.Simulation.Outcomes.Count)
                    .EndRow();
            }
        }
    }

    public void WriteDaily(TextWriter writer) => WriteCurves(writer, null);

    public void WriteDailyByGroup(TextWriter writer) => WriteCurves(writer, scenario.Groups.Names);

    private void WriteCurves(TextWriter writer, IReadOnlyList<string>? groups)
    {
        string[] keys = groups is null ? ["model", "policy", "series"] : ["model", "policy", "series", "group"];
        var table = new CsvWriter(writer, [.. keys, "day", "date", "mean", "low", "high"]);
        var horizon = scenario.Study.Horizon;
        foreach (var result in results)
        {
            var (runs, model) = (result.Simulation.Outcomes, result.ModelName);
            var values = new double[runs.Count];
            foreach (var series in runs[0].Recorded)
            {
                var name = Setting.Word(series);
                for (var cell = 0; cell < (groups?.Count ?? 1) * horizon.Days; cell++)
                {
                    var (group, day) = Math.DivRem(cell, horizon.Days);
                    for (var run = 0; run < values.Length; run++)
                        values[run] = groups is null ? runs[run].On(series, day) : runs[run][series, day, group];
                    var value = Estimate.Of(values);
                    table.Text(model).Text(result.PolicyName).Text(name);
                    if (groups is not null) table.Text(groups[group]);
                    table.Number(day).Date(horizon.DateOf(day)).Number(value.Mean).Number(value.Low).Number(value.High).EndRow();
                }
            }
        }
    }
}
