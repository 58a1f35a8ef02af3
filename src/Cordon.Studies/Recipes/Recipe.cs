using System.Text.Json.Nodes;
using Cordon.Formats.CensusTables;
using Cordon.Formats.Files;
using Cordon.Models;
using Cordon.Models.Runs;
using Cordon.Models.Synthesis;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Recipes;

/// <summary>How to make a population: its tables, or the built-in region, and its rules. Checked before any table is read.</summary>
internal sealed class Recipe
{
    public const int Format = 2;

    private const int LargePopulation = 2_000_000;

    public static readonly KeyTable Keys = new(RecipeTables.Keys, RecipeRules.Keys)
    {
        ["diaries"] = RecipeDiaries.Keys | Form.Off,
    };

    public static readonly KeyTable FileKeys = new(Keys) { Required = ["format"], ["format"] = Form.Whole(1, Format) };

    private readonly Setting tree;
    private readonly CensusSources? tables;
    private readonly RecipeRules rules;
    private readonly DiarySources? diaries;

    // The built-in region has no file to state a format, so it is given one. For a file, builtInFormat is null.
    private Recipe(Setting tree, StudyPaths paths, int? builtInFormat)
    {
        var isBuiltIn = builtInFormat is not null;
        this.tree = tree;
        if (tree.Entries().GetValueOrDefault("format") is { } format && format.Count(1, int.MaxValue) > Format)
            throw format.Error($"is {format.Value}, and this version of Cordon reads up to {Format}", "Update Cordon");

        var root = tree.Section(FileKeys);
        var ownFormat = builtInFormat ?? root.Require("format", $"{Format}").Count(1, Format);
        if (isBuiltIn && RecipeTables.Keys.Names.Select(key => root[key]).FirstOrDefault(table => table is not null) is { } stray)
            throw stray.Error("does not go with the built-in region", "Remove it, or name a recipe");
        tables = isBuiltIn ? null : RecipeTables.Read(root, paths);
        rules = new RecipeRules(root, paths, ownFormat);
        diaries = RecipeTables.Given(root["diaries"]) is { } survey ? RecipeDiaries.Read(survey, paths) : null;
    }

    /// <summary>The recipe with its overrides and the defaults in force.</summary>
    public JsonNode Resolved => tree.ToJson();

    /// <summary>Of the census's households.</summary>
    public double Share => rules.Share;

    /// <summary>Whether a TOML file is a study, and not a recipe.</summary>
    public static bool IsStudy(string file) => Parse(file).Entries() is var keys
        && !keys.ContainsKey("ages") && (keys.ContainsKey("population") || keys.GetValueOrDefault("days") is { IsTable: false });

    /// <summary>A recipe by itself, with what the command line adds.</summary>
    public static Recipe Load(string file, StudyPaths paths, StudyOptions options)
    {
        var tree = Parse(file);
        foreach (var assignment in options.Overrides) Overrides.Apply(tree, assignment);
        if (options.Seed is { } seed) Overrides.Apply(tree, $"seed={seed}", "--seed");
        return new Recipe(tree, paths, builtInFormat: null);
    }

    /// <summary>The recipe that a study names, with the study's keys laid over it.</summary>
    /// <param name="file">Null for the built-in region.</param>
    /// <param name="studyFormat">The format of the built-in region. A recipe's file states its own.</param>
    public static Recipe InStudy(Setting? file, Section population, StudyPaths paths, int studyFormat)
    {
        var tree = file is null ? population.Table with { Value = new SettingMap() } : Parse(paths.Include(file));
        foreach (var key in Keys.Names)
        {
            if (population[key] is { } setting) Overlay(tree.Entries(), key, setting);
        }

        return new Recipe(tree, paths, builtInFormat: file is null ? studyFormat : null);
    }

    public Synthesized Synthesize(BatchRunner runner, IStudyLog log)
    {
        var notes = new CensusNotes();
        var (census, whole) = tables is null ? Read() : log.Track("Reading the census", _ => Read());
        foreach (var warning in notes.Warnings) log.Warn(warning);
        foreach (var remark in notes.Remarks) log.Note(remark);
        rules.WarnOfIdleKeys(census, log);
        var made = log.Track("Making the population", progress =>
            InputException.Blame(tree.Entries()["share"].At, () => Synthesizer.Run(census, whole, runner, progress)));
        if (made.Fit.WithBuiltInDays is [var weekday, var weekend] && weekday + weekend > 0)
            log.Note($"No diary matches {weekday:N0} people on weekdays and {weekend:N0} at weekends; they follow the built-in days.");

        // The draft is as large as the population. Left to itself, the runtime would keep it while the next stage grows.
        if (made.Population.Count > LargePopulation) GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return new Synthesized(made.Population, made.Fit, notes.Unmatched);

        (Census, SynthesisRules) Read() => (
            tables is null ? DemoRegion.Census() : CensusReader.Read(tables, notes),
            rules.Read(notes) with { Diaries = diaries is null ? [] : new DiaryReader(diaries, notes).Read() });
    }

    private static Setting Parse(string file)
    {
        using var text = InputFiles.OpenText(file);
        return new TomlText(file, hasLines: true).Parse(text.ReadToEnd());
    }

    // Tables are merged key by key and copied, so that the recipe's defaults are not written into the study.
    private static void Overlay(SettingMap target, string key, Setting setting)
    {
        if (setting.Value is not SettingMap entries)
        {
            target[key] = setting;
            return;
        }

        if (target.GetValueOrDefault(key) is not { IsTable: true }) target[key] = setting with { Value = new SettingMap() };
        foreach (var (name, entry) in entries) Overlay(target[key].Entries(), name, entry);
    }
}
