using System.Text.Json.Nodes;
using Cordon.Studies.Forecasting;
using Cordon.Studies.Recipes;
using Cordon.Studies.Stages;
using Cordon.Studies.Tables;

namespace Cordon.Report.Data;

/// <summary>The tables that say how far the results can be trusted.</summary>
internal static class EvidenceData
{
    // More than a chart has room for.
    private const int MostGroups = 40;

    public static JsonObject Read(StoredResults results, int groups) => new()
    {
        ["fit"] = results.Table(CalibrateStage.Fit, "series", "group", "date", "fitted", "region", "use"),
        ["parameters"] = results.Table(CalibrateStage.Parameters, "parameter", "note"),
        ["backtest"] = results.Table(ForecastTables.Cards, "model", "series", "horizon"),
        ["risk"] = results.Table(RegressStage.Coefficients, "term", "kept"),
        ["sweeps"] = results.Table(SweepStage.Table, "model", "policy", "key", "figure"),
        ["contacts"] = groups <= MostGroups ? results.Table(ReproductionTables.Contacts, "activity", "group", "other_group") : null,
        ["population"] = PopulationFit(results),
        ["convergence"] = results.Table(SearchTables.Convergence, "front", "seed"),
        ["onAgents"] = results.Table(SearchTables.OnAgents, "policy"),
    };

    // Summed over the municipalities. The gap is summed before they are, so that their errors do not cancel.
    private static JsonObject? PopulationFit(StoredResults results)
    {
        if (!results.Has(FitTables.Fit)) return null;
        using var rows = ResultRows.Open(results.PathOf(FitTables.Fit));
        var at = Array.ConvertAll(["measure", "item", "target", "result"], rows.Require);
        var sums = new OrderedDictionary<(string Measure, string Item), (double Target, double Result, double Gap)>();
        while (rows.Read())
        {
            var (key, target, result) =
                ((rows.Label(at[0]).ToString(), rows.Label(at[1]).ToString()), rows.Number(at[2]) ?? 0, rows.Number(at[3]) ?? 0);
            var sum = sums.GetValueOrDefault(key);
            sums[key] = (sum.Target + target, sum.Result + result, sum.Gap + Math.Abs(result - target));
        }

        return Json.Table(
            ["measure", "item", "target", "result", "gap"],
            [.. sums.Select(sum => new object?[]
            {
                sum.Key.Measure, sum.Key.Item, Json.Short(sum.Value.Target), Json.Short(sum.Value.Result), Json.Short(sum.Value.Gap),
            })]);
    }
}
