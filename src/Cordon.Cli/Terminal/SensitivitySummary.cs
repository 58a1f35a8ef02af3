using System.Text.Json.Nodes;
using Cordon.Studies.Loading;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;
using Cordon.Studies.Stages;
using Cordon.Studies.Tables;

namespace Cordon.Cli.Terminal;

/// <summary>What the commands print of a study's uncertainty: nothing, if it has none.</summary>
internal static class SensitivitySummary
{
    public static JsonObject? Json(LoadedStudy loaded, Sensitivity? found) => found is null ? null : UncertaintyStage.Facts(loaded, found);

    public static void Write(TextWriter writer, Sensitivity? found)
    {
        if (found is null) return;
        var chooses = found.Policies.Count > 1;
        writer.WriteLine(
            $"{found.Swings[0].Input} moves the {found.Figures[0]} under '{found.Choice}' most. "
            + $"Each input at both ends of its range, on {Setting.Word(found.Model)}:");
        Summary.WriteTable(writer, [["", "range", found.Figures[0], chooses ? "best" : ""], .. found.Swings.Select(Row)]);
        if (!chooses) return;
        var changing = string.Join(", ", found.Swings.Where(found.ChangesChoice).Select(swing => swing.Input));
        var rule = found.WeighsCosts ? "the turning point" : $"by its {found.Figures[0]}";
        writer.WriteLine($"The best is '{found.Choice}' ({rule}). That choice changes with {(changing == "" ? "no single input" : changing)}.");

        string[] Row(Swing swing) =>
        [
            swing.Input,
            swing.Input == EnsembleInput.Label ? "mild to bad" : $"{swing.Low:G4} to {swing.High:G4}",
            $"{Summary.Round(found.HarmIn(swing.AtLow))} to {Summary.Round(found.HarmIn(swing.AtHigh))}",
            !chooses ? ""
                : found.ChangesChoice(swing) ? $"{found.Policies[swing.AtLow.Choice]} to {found.Policies[swing.AtHigh.Choice]}" : "the same",
        ];
    }
}
