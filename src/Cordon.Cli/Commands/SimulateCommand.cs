using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Cordon.Cli.Terminal;
using Cordon.Models;
using Cordon.Models.Policies;
using Cordon.Studies;
using Cordon.Studies.Settings;
using Cordon.Studies.Stages;

namespace Cordon.Cli.Commands;

internal static class SimulateCommand
{
    public static Command Create(Shell shell)
    {
        var command = shell.StudyCommand("simulate", "Simulates one policy.");
        var model = new Option<string>("--model")
        {
            Description = "By default compartments, unless the study has only [agents].",
            HelpName = "agents|compartments",
        };
        var policy = new Option<string>("--policy") { Description = "A policy of the study. By default none.", HelpName = "NAME" };
        command.Add(model);
        command.Add(policy);
        command.SetAction(parsed =>
        {
            var loading = Stopwatch.StartNew();
            var study = shell.LoadStudy(parsed);
            var kind = parsed.GetValue(model) is { } name
                ? new Setting("the value", new Location(model.Name), name).Choice<ModelKind>()
                : study.DefaultModel;
            var chosen = study.Policies.Find(parsed.GetValue(policy) ?? Policy.None.Name, new Location($"{policy.Name}, for {study.File}"));
            study.Require(kind);
            var runner = shell.Runner(parsed);
            var folder = shell.OpenFolder(parsed, study);
            var scenario = new Scenario(study, runner, shell.Log);
            scenario.Model(kind);
            loading.Stop();

            var result = SimulateStage.Run(scenario, kind, scenario.Policies[chosen]);
            SimulateStage.Store(scenario, [result], folder);
            shell.Print(parsed, () => new JsonObject
            {
                ["model"] = result.ModelName,
                ["policy"] = result.PolicyName,
                ["runs"] = result.Simulation.Outcomes.Count,
                ["figures"] = Summary.Figures(result),
                ["seconds"] = Summary.Seconds(loading.Elapsed.TotalSeconds, result.Seconds),
                ["results"] = folder.Path,
            }, writer =>
            {
                Summary.WriteFigures(writer, result);
                writer.WriteLine($"Tables: {folder.Path}");
            });
        });
        return command;
    }
}
