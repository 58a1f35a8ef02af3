using System.CommandLine;
using System.Text.Json.Nodes;
using Cordon.Cli.Terminal;
using Cordon.Models;
using Cordon.Models.Runs;
using Cordon.Studies;
using Cordon.Studies.Loading;
using Cordon.Studies.Results;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;

namespace Cordon.Cli.Commands;

/// <summary>What the commands share: the streams, and the options that mean the same everywhere.</summary>
internal sealed class Shell(Streams streams, CancellationToken cancellation) : IDisposable
{
    private const int MostThreads = 1024;

    private readonly PrintableWriter output = new(streams.Output);
    private ResultsFolder? folder;

    /// <summary>Whether new results have taken the place of the earlier ones.</summary>
    public bool HasStored { get; private set; }

    public IStudyLog Log => field ??= streams.IsTerminal ? new BarLog(streams.Error) : new PlainLog(streams.Error);

    public Argument<string> StudyFile { get; } = new("STUDY") { Description = "The study file." };

    public Option<string> Out { get; } =
        new("--out") { Description = "The results folder. By default results/ beside the study.", HelpName = "DIR" };

    public Option<long?> Seed { get; } = new("--seed") { Description = "Takes the place of the study's seed.", HelpName = "N" };

    public Option<int?> Threads { get; } =
        new("--threads") { Description = "By default all cores. Results do not depend on it.", HelpName = "N" };

    public Option<string[]> Set { get; } =
        new("--set") { Description = "Overrides a setting of the study. Repeatable.", HelpName = "section.key=value" };

    public Option<string> Data { get; } = new("--data") { Description = "Where the study's data: paths point.", HelpName = "DIR" };

    public Option<bool> Json { get; } = new("--json") { Description = "Prints the result as JSON." };

    public Option<string> Model { get; } = new("--model") { Description = "The model to run.", HelpName = "agents|compartments" };

    public Option<string> Policy { get; } = new("--policy") { Description = "A policy of the study. By default none.", HelpName = "NAME" };

    public Option<bool> Restart { get; } = new("--restart") { Description = "Searches from the start, and discards the folder's checkpoint." };

    /// <summary>A command that takes a study and all the shared options.</summary>
    public Command StudyCommand(string name, string description)
    {
        var command = new Command(name, description) { StudyFile, Out, Seed, Threads, Set, Data, Json };
        if (name is "optimize" or "run") command.Add(Restart);
        return command;
    }

    public Study LoadStudy(ParseResult parsed, string? file = null)
    {
        var study = Study.Load(
            Filled(file ?? parsed.GetValue(StudyFile), StudyFile.Name),
            new StudyOptions { Overrides = parsed.GetValue(Set) ?? [], Seed = parsed.GetValue(Seed), DataFolder = parsed.GetValue(Data) });
        if (Ranks.OfProcess.Count > 1) SameJob.Require(Ranks.OfProcess, parsed, study, [Out, Seed, Threads, Set, Data, Json]);
        return study;
    }

    public ResultsFolder OpenFolder(ParseResult parsed, Study study) =>
        OpenFolder(Filled(parsed.GetValue(Out) ?? ResultsFolder.DefaultFor(study.File), Out.Name), parsed.GetValue(Restart));

    /// <summary>What the command stores there is kept when it prints its result, and else taken back.</summary>
    public ResultsFolder OpenFolder(string path, bool restarts = false) => folder = new ResultsFolder(path, Log) { Restarts = restarts };

    /// <summary>Proves that results can be written, then loads the population.</summary>
    public (LoadedStudy Loaded, ResultsFolder Folder) Open(ParseResult parsed, Study study)
    {
        var (runner, opened) = (Runner(parsed), OpenFolder(parsed, study));
        return (new LoadedStudy(study, runner, Log), opened);
    }

    public ModelKind? ChosenModel(ParseResult parsed) =>
        parsed.GetValue(Model) is { } name ? new Setting("the value", new Location(Model.Name), name).Choice<ModelKind>() : null;

    /// <summary>The position of a policy among the study's; that of "none" for null.</summary>
    public int FindPolicy(Study study, string? name) =>
        name is null ? 0 : study.Policies.Find(name, new Location($"{Policy.Name}, for {study.File}"));

    public BatchRunner Runner(ParseResult parsed) =>
        (parsed.GetValue(Threads) ?? Ranks.OfProcess.Cores) is >= 1 and <= MostThreads and var threads
        ? new BatchRunner(threads, cancellation) { Ranks = Ranks.OfProcess }
        : throw new InputException(new Location(Threads.Name), "this is out of range", $"Give a number from 1 to {MostThreads}");

    /// <summary>Prints a command's result in the form that was asked for.</summary>
    public void Print(ParseResult parsed, Func<JsonNode> json, Action<TextWriter> text)
    {
        folder?.Keep();
        HasStored = folder is not null;
        if (parsed.GetValue(Json)) streams.Output.WriteLine(json().ToJsonString(Manifest.Readable));
        else text(output);
    }

    public void Dispose()
    {
        output.Dispose();
        folder?.Dispose();
    }

    /// <summary>A path from the command line; an empty one is what an unset shell variable leaves.</summary>
    public static string Filled(string? path, string name) =>
        string.IsNullOrWhiteSpace(path) ? throw new InputException(new Location(name), "the path is empty", "Give one") : path;
}
