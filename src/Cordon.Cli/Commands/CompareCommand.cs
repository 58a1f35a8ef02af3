using System.CommandLine;
using System.Text.Json.Nodes;
using Cordon.Cli.Terminal;
using Cordon.Models;
using Cordon.Studies.Stages;

namespace Cordon.Cli.Commands;

internal static class CompareCommand
{
    public static Command Create(Shell shell)
    {
        var command = shell.StudyCommand("compare", "Compares named policies under the same random numbers, and gives each measure's effect on R.");
        var names = new Option<string[]>("--policy")
        {
            Description = "Repeatable; the first of several is the baseline. By default every policy, against none.",
            HelpName = "NAME",
        };
        command.Add(shell.Model);
        command.Add(names);
        command.SetAction(parsed =>
        {
            var study = shell.LoadStudy(parsed);
            var kinds = shell.ChosenModel(parsed) is { } chosen ? [chosen] : study.Models.DefaultIfEmpty().ToArray();
            var asked = (parsed.GetValue(names) ?? []).Select(name => shell.FindPolicy(study, name)).ToArray();
            int[] policies = [.. (asked switch { [] => Enumerable.Range(0, study.Policies.Count), [var one] => [0, one], _ => asked }).Distinct()];
            if (policies.Length < 2) throw new InputException(new Location(study.File), "there is no policy to compare", "Add [[policies]]");
            var pairs = study.Pairs(kinds, policies, shell.Log);
            var (loaded, folder) = shell.Open(parsed, study);

            SimulateStage.RequireMemory(loaded, pairs.Select(pair => pair.Model), keepsTrees: false);
            var results = pairs.Select(pair => SimulateStage.Run(loaded, pair.Model, loaded.Policies[pair.Policy])).ToArray();
            var comparisons = CompareStage.Run(loaded, results);
            var sensitivity = UncertaintyStage.Run(loaded, results);
            SimulateStage.Store(loaded, results, folder);
            UncertaintyStage.Store(loaded, sensitivity, folder);
            CompareStage.Store(loaded, comparisons, folder);
            shell.Print(
                parsed,
                () => new JsonObject
                {
                    ["comparisons"] = ContrastSummary.Json(comparisons),
                    ["uncertainty"] = SensitivitySummary.Json(loaded, sensitivity),
                    ["results"] = folder.Path,
                },
                writer =>
                {
                    ContrastSummary.Write(writer, comparisons, study.Policies);
                    SensitivitySummary.Write(writer, sensitivity);
                    writer.WriteLine($"Tables: {folder.Path}");
                });
        });
        return command;
    }
}
