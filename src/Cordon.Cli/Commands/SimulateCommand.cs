using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Cordon.Cli.Terminal;
using Cordon.Studies.Stages;

namespace Cordon.Cli.Commands;

/// <summary>`simulate`, and `analyze`, which is the same with the analyses on whether the study asks for them or not.</summary>
internal static class SimulateCommand
{
    public static Command Create(Shell shell) => Create(shell, "simulate", "Simulates one policy.", false);

    public static Command CreateAnalyze(Shell shell) =>
        Create(shell, "analyze", "Simulates one policy, and writes where and from whom people are infected, detection, R0 and Re.", true);

    private static Command Create(Shell shell, string name, string description, bool alwaysAnalyzes)
    {
        var command = shell.StudyCommand(name, description);
        command.Add(shell.Model);
        command.Add(shell.Policy);
        command.SetAction(parsed =>
        {
            var loading = Stopwatch.StartNew();
            var study = shell.LoadStudy(parsed);
            var kind = shell.ChosenModel(parsed) ?? (alwaysAnalyzes ? study.Models.DefaultIfEmpty().Max() : study.DefaultModel);
            var chosen = shell.FindPolicy(study, parsed.GetValue(shell.Policy));
            study.Require(kind, chosen);
            var (loaded, folder) = shell.Open(parsed, study);
            loaded.Models.Of(kind);
            loading.Stop();

            var analyzes = alwaysAnalyzes || study.WantsAnalysis;
            var result = SimulateStage.Run(loaded, kind, loaded.Policies[chosen], analyzes);
            var analysis = analyzes ? AnalyzeStage.Run(loaded, result) : null;
            var sensitivity = UncertaintyStage.Run(loaded, [result]);
            SimulateStage.Store(loaded, [result], folder);
            UncertaintyStage.Store(loaded, sensitivity, folder);
            if (analysis is not null) AnalyzeStage.Store(loaded, [analysis], folder);
            shell.Print(parsed, () => new JsonObject
            {
                ["model"] = result.ModelName,
                ["policy"] = result.PolicyName,
                ["runs"] = result.Simulation.Outcomes.Count,
                ["figures"] = Summary.Json(result.Figures),
                ["analysis"] = analysis is null ? null : Summary.Json(analysis.Measures),
                ["uncertainty"] = SensitivitySummary.Json(loaded, sensitivity),
                ["seconds"] = Summary.Seconds(loading.Elapsed.TotalSeconds, result.Seconds),
                ["results"] = folder.Path,
            }, writer =>
            {
                Summary.WriteFigures(writer, result, analysis);
                SensitivitySummary.Write(writer, sensitivity);
                writer.WriteLine($"Tables: {folder.Path}");
            });
        });
        return command;
    }
}
