using System.Text.Json.Nodes;
using Cordon.Studies.Calibration;
using Cordon.Studies.Settings;
using static Cordon.Studies.Stages.CalibrateStage;

namespace Cordon.Cli.Terminal;

/// <summary>What the commands print of a calibration.</summary>
internal static class FitSummary
{
    public static JsonObject Json(CalibrationResult result)
    {
        var json = Describe(result);
        json["parameters"] = Summary.Json(result.Parameters, row => row.Name, row => new JsonObject
        {
            ["estimate"] = row.Estimate,
            ["se"] = Number(row.Se),
            ["t"] = Number(row.T),
            ["p"] = Number(row.P),
            ["low"] = Number(row.Low),
            ["high"] = Number(row.High),
            ["note"] = row.Note,
        });
        json["scores"] = new JsonArray([.. result.Scores.Select(score => new JsonObject
        {
            ["region"] = score.Region,
            ["series"] = score.Series,
            ["use"] = Setting.Word(score.Use),
            ["rmse"] = score.Rmse,
            ["in_band"] = score.InBand,
            ["rmse_other_regions"] = Number(score.OtherRegions),
            ["rmse_previous_period"] = Number(score.PreviousPeriod),
            ["rmse_last_fitted"] = Number(score.LastFitted),
        })]);
        return json;
    }

    public static void Write(TextWriter writer, CalibrationResult result)
    {
        var (model, method) = (Setting.Word(result.Section.Model), Setting.Word(result.Section.Method).Replace('_', ' '));
        writer.WriteLine($"Fit of {model} by {method}: {(result.Converged ? "converged" : "DID NOT CONVERGE")}");
        Summary.WriteTable(writer,
        [
            ["parameter", "estimate", "se", "95 % interval", ""],
            .. result.Parameters.Select(row => new[]
            {
                row.Name, Show(row.Estimate), Show(row.Se), double.IsNaN(row.Low) ? "" : $"{Show(row.Low)} to {Show(row.High)}",
                row.Note == "" || double.IsNaN(row.Low) ? "" : "see warning",
            }),
        ]);
        writer.WriteLine("Totals, and the root mean square error of each period's total");
        Summary.WriteTable(writer,
        [
            ["series", "", "observed", "simulated", "RMSE", "in band", "naive RMSE"],
            .. result.Scores.Select(score => new[]
            {
                $"{score.Region} {score.Series}".Trim(), Setting.Word(score.Use), $"{score.Observed:N0}", $"{score.Simulated:N0}",
                Summary.Round(score.Rmse), $"{100 * score.InBand:0} %", Naive(score),
            }),
        ]);
    }

    private static string Naive(Score score) => double.IsFinite(score.OtherRegions) ? $"{Summary.Round(score.OtherRegions)} (other regions)"
        : double.IsFinite(score.PreviousPeriod) ? $"{Summary.Round(score.PreviousPeriod)} (period before)"
        : "";

    private static string Show(double value) => double.IsNaN(value) ? "" : Math.Abs(value) >= 1000 ? $"{value:N0}" : $"{value:G3}";
}
