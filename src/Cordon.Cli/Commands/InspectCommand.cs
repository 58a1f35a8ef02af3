using System.CommandLine;
using Cordon.Cli.Terminal;
using Cordon.Studies;
using Cordon.Studies.Populations;
using Cordon.Studies.Sections;
using Cordon.Studies.Stages;

namespace Cordon.Cli.Commands;

internal static class InspectCommand
{
    public static Command Create(Shell shell)
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Population files, a folder of them, or a study with such files or with observations.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command("inspect", "Says what it reads from population files and observations, what it leaves out, and what it assumes.")
        {
            paths, shell.Set, shell.Data, shell.Threads, shell.Json,
        };
        command.SetAction(parsed =>
        {
            var options = new StudyOptions { Overrides = parsed.GetValue(shell.Set) ?? [], DataFolder = parsed.GetValue(shell.Data) };
            string[] given = [.. parsed.GetValue(paths)!.Select(path => Shell.Filled(path, paths.Name))];
            var study = Inspection.HasObservations(given, options) ? Study.Load(given[0], options) : null;
            var observed = study is null ? null : ObservedSeries.Of(study, shell.Log);
            var inspection = study is null || Inspection.HasFiles(given[0])
                ? new Inspection(given, options, shell.Runner(parsed), shell.Log, isOfWholeStudy: study is not null)
                : null;
            Print(shell, parsed, inspection, observed);
            foreach (var warning in inspection?.Loaded.Warnings ?? []) shell.Log.Warn(warning);
        });
        return command;
    }

    private static void Print(Shell shell, ParseResult parsed, Inspection? inspection, ObservedSeries[]? observed) => shell.Print(parsed, () =>
    {
        var json = inspection is null ? [] : InspectionJson.Of(inspection, new PopulationSummary(inspection));
        if (observed is not null) json["observed"] = ObservedSummary.Json(observed);
        return json;
    }, writer =>
    {
        foreach (var series in observed ?? []) ObservedSummary.Write(writer, series);
        if (inspection is not null) new InspectionText(writer, inspection, new PopulationSummary(inspection)).Write();
    });
}
