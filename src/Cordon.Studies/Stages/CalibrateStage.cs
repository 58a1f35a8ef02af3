using System.Text.Json.Nodes;
using Cordon.Studies.Calibration;
using Cordon.Studies.Results;
using Cordon.Studies.Settings;
using Cordon.Studies.Tables;

namespace Cordon.Studies.Stages;

/// <summary>Stores a calibration: the fit, its scores, the parameters, and a study that uses them.</summary>
internal static class CalibrateStage
{
    public const string Name = "calibrate", Fit = "fit.csv", Scores = "fit_scores.csv", Parameters = "parameters.csv", StudyFile = "calibrated.toml";

    public static void Store(CalibrationResult result, ResultsFolder folder)
    {
        using var stage = result.Loaded.BeginStage(Name, folder);
        stage.Write(Fit, writer => WriteFit(writer, result));
        stage.Write(Scores, writer => WriteScores(writer, result));
        stage.Write(Parameters, writer =>
        {
            var table = new TidyTable(writer, "parameter", "estimate", "se", "t", "p", "low", "high", "note");
            foreach (var row in result.Parameters) table.Row(row.Name, row.Estimate, row.Se, row.T, row.P, row.Low, row.High, row.Note);
        });
        stage.Write(StudyFile, writer => WriteStudy(writer, result, folder));
        var details = Describe(result);
        details["fitted_from"] = new JsonArray([.. result.Origins.Select(origin =>
        {
            var facts = new JsonObject();
            origin.AddTo(facts);
            return facts;
        })]);
        stage.Commit(details);
    }

    public static JsonObject Describe(CalibrationResult result) => new()
    {
        ["model"] = Setting.Word(result.Section.Model),
        ["method"] = Setting.Word(result.Section.Method),
        ["errors"] = Setting.Word(result.Section.Errors),
        ["converged"] = result.Converged,
        ["iterations"] = result.Estimate.Iterations,
        ["log_likelihood"] = Number(result.LogLikelihood),
        ["starts"] = new JsonArray([.. result.Starts.Select(Number)]),
        ["warnings"] = new JsonArray([.. result.Warnings.Distinct().Select(warning => (JsonNode)warning)]),
    };

    /// <summary>JSON has no NaN.</summary>
    public static JsonNode? Number(double value) => double.IsFinite(value) ? value : null;

    private static void WriteFit(TextWriter writer, CalibrationResult result)
    {
        var table = new TidyTable(writer, FitRow.Columns);
        foreach (var row in result.Rows)
        {
            var (region, (_, count, use), simulated, low, high) = row;
            var date = region.Study.Horizon.DateOf(count.FirstDay);
            table.Row(row.Series, count.Class, date, count.Days, count.Count, simulated, use != CellUse.Predicted, low, high, region.Name,
                count.FirstDay, use);
        }
    }

    private static void WriteScores(TextWriter writer, CalibrationResult result)
    {
        var table = new TidyTable(
            writer, "region", "series", "use", "periods", "observed", "simulated", "rmse", "in_band",
            "rmse_other_regions", "rmse_previous_period", "rmse_last_fitted");
        foreach (var score in result.Scores)
        {
            table.Row(
                score.Region, score.Series, score.Use, score.Periods, score.Observed, score.Simulated, score.Rmse, score.InBand,
                score.OtherRegions, score.PreviousPeriod, score.LastFitted);
        }
    }

    // Without its [calibration], so that it is not fitted again. Its paths lead from the results folder.
    private static void WriteStudy(TextWriter writer, CalibrationResult result, ResultsFolder folder)
    {
        var (study, tree) = (result.Loaded.Study, result.Loaded.Study.AsWritten());
        tree.Entries().Remove("calibration");
        writer.WriteLine(
            $"# The study with the values that `cordon calibrate` fitted. {Parameters} has their errors, and any reporting share or delay.");
        if (!result.Converged) writer.WriteLine("# THE FIT DID NOT CONVERGE: these are the values at which it stopped.");
        new TomlWriter(writer, text => study.Paths.NamedBy(text) is { } file ? StudyPaths.Spell(file, folder.Path) : (string)text.Value).Write(tree);
    }
}
