using System.CommandLine;
using System.Diagnostics;
using Cordon.Cli.Terminal;
using Cordon.Models;
using Cordon.Studies;
using Cordon.Studies.Recipes;
using Cordon.Studies.Results;
using Cordon.Studies.Settings;
using Cordon.Studies.Stages;

namespace Cordon.Cli.Commands;

internal static class SynthesizeCommand
{
    public static Command Create(Shell shell)
    {
        var input = new Argument<string>("STUDY") { Description = "A recipe, or a study that names one." };
        var format = new Option<string>("--format") { Description = "By default parquet.", HelpName = "parquet|csv" };
        var seed = new Option<long?>(shell.Seed.Name) { Description = "Takes the place of the recipe's seed.", HelpName = "N" };
        var command = new Command("synthesize", "Makes persons, visits and places from census tables, and reports how well they fit.")
        {
            input, format, shell.Out, seed, shell.Threads, shell.Set, shell.Data, shell.Json,
        };
        command.SetAction(parsed =>
        {
            var clock = Stopwatch.StartNew();
            var file = FileIn(Shell.Filled(parsed.GetValue(input), input.Name));
            var kind = parsed.GetValue(format) is { } name
                ? new Setting("the value", new Location(format.Name), name).Choice<TableFormat>()
                : TableFormat.Parquet;
            var options = new StudyOptions
            {
                Overrides = parsed.GetValue(shell.Set) ?? [],
                Seed = parsed.GetValue(seed),
                DataFolder = parsed.GetValue(shell.Data),
            };
            var folder = new Lazy<ResultsFolder>(() =>
                shell.OpenFolder(Shell.Filled(parsed.GetValue(shell.Out) ?? ResultsFolder.DefaultFor(file), shell.Out.Name)));
            var made = SynthesizeStage.Run(file, options, kind, () => folder.Value, shell.Runner(parsed), shell.Log);
            shell.Print(parsed, () =>
            {
                var json = SynthesisSummary.Json(made);
                json["seconds"] = new System.Text.Json.Nodes.JsonObject { ["run"] = Math.Round(clock.Elapsed.TotalSeconds, 3) };
                json["results"] = folder.Value.Path;
                return json;
            }, writer =>
            {
                SynthesisSummary.Write(writer, made);
                writer.WriteLine($"Tables: {folder.Value.Path}");
            });
        });
        return command;
    }

    // A folder stands for its recipe, or else its study.
    private static string FileIn(string path) =>
        Array.Find([Path.Combine(path, "population.toml"), Path.Combine(path, "study.toml")], File.Exists) ?? path;
}
