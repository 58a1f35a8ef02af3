using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Cordon.Cli.Terminal;
using Cordon.Report;
using Cordon.Studies;
using Cordon.Studies.Results;
using Cordon.Studies.Stages;

namespace Cordon.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Shell shell)
    {
        var command = shell.StudyCommand("run", "Runs every stage that the study describes, then writes the report.");
        command.SetAction(parsed =>
        {
            var study = shell.LoadStudy(parsed);
            Run(shell, parsed, study, () => shell.OpenFolder(parsed, study));
        });
        return command;
    }

    public static void Run(Shell shell, ParseResult parsed, Study study, Func<ResultsFolder> openFolder)
    {
        var loading = Stopwatch.StartNew();
        var kinds = study.DescribedModels.Append(study.Search?.Model ?? study.DefaultModel).Distinct().Order().ToList();
        kinds.ForEach(study.Require);
        var runner = shell.Runner(parsed);
        var folder = openFolder();
        var scenario = new Scenario(study, runner, shell.Log);
        foreach (var kind in kinds) scenario.Model(kind);
        loading.Stop();

        var results = kinds.SelectMany(kind => scenario.Policies.Select(policy => SimulateStage.Run(scenario, kind, policy))).ToArray();
        var front = study.Search is null ? null : OptimizeStage.Run(scenario);
        SimulateStage.Store(scenario, results, folder);
        if (front is not null) OptimizeStage.Store(scenario, front, folder);
        var report = ReportFile.Write(folder.Path, folder.Path, shell.Log);

        shell.Print(parsed, () => new JsonObject
        {
            ["simulations"] = new JsonArray([.. results.Select(Json)]),
            ["front"] = front is null ? null : Summary.Front(front),
            ["seconds"] = Summary.Seconds(loading.Elapsed.TotalSeconds, results.Sum(result => result.Seconds) + (front?.Seconds ?? 0)),
            ["results"] = folder.Path,
            ["report"] = report,
        }, writer =>
        {
            writer.WriteLine($"{study.Title}: {scenario.Population.Count:N0} people, {study.Horizon.Days} days");
            Summary.WriteComparison(writer, results);
            if (front is not null) Summary.WriteFront(writer, front);
            writer.WriteLine($"Report: {Path.GetFullPath(report)}");
        });
    }

    private static JsonObject Json(PolicyResult result) =>
        new() { ["model"] = result.ModelName, ["policy"] = result.PolicyName, ["figures"] = Summary.Figures(result) };
}
