using System.CommandLine;
using Cordon.Models;
using Cordon.Models.Policies;
using Cordon.Studies.Loading;
using Cordon.Studies.Results;
using Cordon.Studies.Searching;
using Cordon.Studies.Stages;
using Cordon.Studies.Tables;

namespace Cordon.Cli.Commands;

/// <summary>`export`: one policy of a front, as a block to add to a study.</summary>
internal static class ExportCommand
{
    public static Command Create(Shell shell)
    {
        var chosen = new Option<string>("--policy")
        {
            Description = "A name of the shortlist, or front-N for row N of the front. By default the front's knee.",
            HelpName = "NAME",
        };
        var label = new Option<string>("--front") { Description = "One of several fronts, as \"uniform, day 20\".", HelpName = "LABEL" };
        var rename = new Option<string>("--name") { Description = "The name that the block gives the policy.", HelpName = "NAME" };
        var command = new Command("export", "Prints a policy of a shortlist or a front as a [[policies]] block.")
        {
            shell.StudyFile, chosen, label, rename, shell.Out, shell.Seed, shell.Threads, shell.Set, shell.Data,
        };
        command.SetAction(parsed =>
        {
            var study = shell.LoadStudy(parsed);
            var folder = Shell.Filled(parsed.GetValue(shell.Out) ?? ResultsFolder.DefaultFor(study.File), shell.Out.Name);
            ResultsFolder.MakeWhole(folder, shell.Log);
            var manifest = Manifest.Read(folder);
            var search = manifest?.Stages[OptimizeStage.Name]
                ?? throw new InputException(
                    new Location(folder), "this folder holds no front", "Run `cordon optimize`, or name its folder with --out");
            var front = parsed.GetValue(label) is { } asked && asked != $"{search["front"]}" ? asked : null;
            var knees = front is null ? [] : SearchTables.ReadKnees(Path.Combine(folder, SearchTables.Answers));
            if (front is not null && !knees.ContainsKey(front))
                throw new InputException(new Location(label.Name), $"there is no front {Spelling.Quote(front)}", Spelling.Suggest(front, knees.Keys));

            var loaded = new LoadedStudy(study.SearchesFromToday ? DriftStage.FromToday(study, folder) : study, shell.Runner(parsed), shell.Log);
            if (!Origins.WasSearched(loaded.Study, manifest, search))
                shell.Log.Warn($"{folder}: this front is stale; it came from other settings or inputs than {study.File} has. Run `cordon optimize`.");
            var policies = Read(front is null ? FrontTable.Name : FrontTable.AllName, front);
            if (policies.Count == 0) throw new InputException(new Location(folder), "the front has no policies", "Choose another, or search again");
            var name = parsed.GetValue(chosen) is { } given and not Answers.Knee ? given : front is null ? $"{search["knee"]}" : knees[front];
            var shortlist = Listed(ShortlistTables.Name);
            var policy = shortlist.Concat(Listed(ShortlistTables.Calendars))
                .FirstOrDefault(row => row.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? policies.FirstOrDefault(row => row.Name == name || row.Name == $"front-{name}")
                ?? throw new InputException(
                    new Location(chosen.Name),
                    $"the front has no policy {Spelling.Quote(name)}",
                    $"Give {(shortlist.Count > 0 ? $"{shortlist[0].Name} to {shortlist[^1].Name}, " : "")}"
                    + $"knee, or front-1 to front-{policies.Count}");
            var block = PolicyToml.Write(loaded.Spec, policy.Named(parsed.GetValue(rename) is [_, ..] renamed ? renamed : policy.Name));

            // The empty line lets the block be appended to a file whose last line is not ended.
            shell.Print(parsed, () => block, writer => writer.Write($"\n{block}"));

            IReadOnlyList<Policy> Listed(string table) => search["files"]!.AsArray().Any(file => $"{file}" == table) ? Read(table, null) : [];

            IReadOnlyList<Policy> Read(string table, string? of)
            {
                var path = Path.Combine(folder, table);
                if (manifest.HasChanged(path)) shell.Log.Warn($"{path} has changed since it was written, so it may not match the manifest's study.");
                return FrontTable.ReadPolicies(path, loaded.Spec, of);
            }
        });
        return command;
    }
}
