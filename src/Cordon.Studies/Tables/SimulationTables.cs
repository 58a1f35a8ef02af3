using Cordon.Models.Diseases;
using Cordon.Models.Numerics;
using Cordon.Models.Runs;
using Cordon.Studies.Results;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Tables;

/// <summary>The tables of simulated policies. Each row begins with its model and its policy.</summary>
internal sealed class SimulationTables(ModelSpec spec, IReadOnlyList<PolicyResult> results)
{
    public const string Figures = "figures.csv";
    public const string Daily = "daily.csv";
    public const string DailyByGroup = "daily_by_group.csv";
    public const string ByDraw = "figures_by_draw.csv";

    /// <summary>The series that a policy with tiers adds.</summary>
    public const string Signal = "signal", Tier = "tier";

    /// <summary>With a strain's name after it, the series of that strain's infections.</summary>
    public const string OfStrain = "infections:";

    public void WriteFigures(ITableSink sink)
    {
        var table = new TidyTable(sink, ["model", "policy", "figure", .. TidyTable.EstimateColumns, "runs"]);
        foreach (var result in results)
        {
            foreach (var (name, value) in result.Figures) table.Row(result.Model, result.PolicyName, name, value, result.Simulation.Outcomes.Count);
        }
    }

    public void WriteByDraw(ITableSink sink)
    {
        var table = new TidyTable(sink, "model", "policy", "figure", "draw", "value");
        foreach (var result in results)
        {
            foreach (var (name, values) in result.ByDraw)
            {
                foreach (var (draw, value) in values.Index()) table.Row(result.Model, result.PolicyName, name, draw + 1, value);
            }
        }
    }

    public void WriteDaily(ITableSink sink) => WriteCurves(sink, spec, Runs, null, null);

    public void WriteDailyByGroup(ITableSink sink) => WriteCurves(sink, spec, Runs, "group", spec.Groups.Names);

    /// <param name="part">What the outcomes' groups are called; null to write their sum.</param>
    public static void WriteCurves(
        ITableSink sink,
        ModelSpec spec,
        IEnumerable<(PolicyResult, IReadOnlyList<Outcome>)> results,
        string? part,
        IReadOnlyList<string>? names)
    {
        var horizon = spec.Horizon;
        sink.Begin(["model", "policy", "series", .. part is null ? [] : new[] { part }, "day", "date", "mean", "low", "high"]);
        foreach (var (result, runs) in results)
        {
            foreach (var series in runs[0].Recorded)
            {
                // A draw may lack a series that others have.
                for (var group = 0; group < (names?.Count ?? 1); group++)
                {
                    WriteCurve(NameOf(series, spec.Disease), names?[group], (run, day) =>
                        !run.Has(series) ? 0 : names is null ? run.On(series, day) : run[series, day, group]);
                }
            }
            if (names is not null || runs[0].Tiers is null) continue;
            WriteCurve(Signal, null, (run, day) => run.Tiers!.Signal[day]);
            WriteCurve(Tier, null, (run, day) => run.Tiers!.Tier[day]);

            void WriteCurve(string series, string? group, Func<Outcome, int, double> valueOn)
            {
                var values = new double[runs.Count];
                var model = result.ModelName;
                for (var day = 0; day < horizon.Days; day++)
                {
                    for (var run = 0; run < values.Length; run++) values[run] = valueOn(runs[run], day);
                    var value = Estimate.Of(values);
                    sink.Text(model).Text(result.PolicyName).Text(series);
                    if (group is not null) sink.Text(group);
                    sink.Number(day).Date(horizon.DateOf(day)).Number(value.Mean).Number(value.Low).Number(value.High).EndRow();
                }
            }
        }
    }

    private static string NameOf(Series series, Disease disease) => series < Series.InfectionsOfFirstStrain
        ? Setting.Word(series)
        : OfStrain + disease.NameOfStrain(series - Series.InfectionsOfFirstStrain);

    private IEnumerable<(PolicyResult, IReadOnlyList<Outcome>)> Runs => results.Select(result => (result, result.Simulation.Outcomes));
}
