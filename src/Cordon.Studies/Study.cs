using System.Text.Json.Nodes;
using Cordon.Formats.Files;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;

namespace Cordon.Studies;

internal enum ModelKind { Compartments, Agents }

/// <summary>A study file, checked as far as it can be without its population. <see cref="Scenario"/> checks the rest.</summary>
internal sealed class Study
{
    public const int Format = 1;
    public const int MostDays = 3660;

    private readonly Setting tree;

    private Study(string file, Setting tree, StudyOptions options)
    {
        (File, this.tree, Paths) = (file, tree, new StudyPaths(file, options.DataFolder));
        if (tree.Entries().GetValueOrDefault("format") is { } format && format.Count(1, int.MaxValue) > Format)
            throw format.Error($"is {format.Value}, and this version of Cordon reads up to {Format}", "Update Cordon");

        var root = tree.Section(
            "format", "title", "seed", "days", "start_date", "population", "groups", "disease", "compartments", "agents", "testing",
            "economy", "policies", "search");
        root.Require("format", $"{Format}");
        Title = root["title"]?.Text() ?? NameAfter(file);
        Seed = root.OrDefault("seed", 1L).Whole(0, long.MaxValue);
        Horizon = new Horizon(root.Require("days", "120").Count(1, MostDays), root["start_date"]?.Date());
        if (Horizon.Start?.Year > 9000) throw root["start_date"]!.Error("is too far ahead", "Give an earlier date");

        DescribedModels = [.. Enum.GetValues<ModelKind>().Where(kind => root[Setting.Word(kind)] is not null)];
        Groups = new GroupsSection(root["groups"]);
        Disease = new DiseaseSection(root.TableOrEmpty("disease"));
        Compartments = new CompartmentsSection(root.TableOrEmpty("compartments"), Disease);
        Agents = new AgentsSection(root.TableOrEmpty("agents"), root["testing"], Disease);
        Economy = root["economy"] is { } economy ? new EconomySection(economy) : null;
        Policies = new PoliciesSection(root["policies"], Horizon);
        Search = root["search"] is { } search ? new SearchSection(search, Horizon, Economy) : null;
        Population = new PopulationSection(root.Require("population", "{ persons = \"persons.csv\", visits = \"visits.csv\" }"), Paths);
    }

    public string File { get; }

    public string Title { get; }

    public long Seed { get; }

    public Horizon Horizon { get; }

    public StudyPaths Paths { get; }

    public PopulationSection Population { get; }

    public GroupsSection Groups { get; }

    public DiseaseSection Disease { get; }

    public CompartmentsSection Compartments { get; }

    public AgentsSection Agents { get; }

    public EconomySection? Economy { get; }

    public PoliciesSection Policies { get; }

    public SearchSection? Search { get; }

    /// <summary>The models that have a section of their own in the file.</summary>
    public IReadOnlyList<ModelKind> DescribedModels { get; }

    public ModelKind DefaultModel => DescribedModels is [var first, ..] ? first : ModelKind.Compartments;

    /// <summary>The study with its overrides and the defaults in force.</summary>
    public JsonNode Resolved => tree.ToJson();

    public static Study Load(string file, StudyOptions options)
    {
        if (Directory.Exists(file) && System.IO.File.Exists(Path.Combine(file, "study.toml"))) file = Path.Combine(file, "study.toml");
        using var text = InputFiles.OpenText(file);
        var tree = new TomlText(file, hasLines: true).Parse(text.ReadToEnd());
        foreach (var assignment in options.Overrides) Overrides.Apply(tree, assignment);
        if (options.Seed is { } seed) Overrides.Apply(tree, $"seed={seed}", "--seed");
        return new Study(file, tree, options);
    }

    /// <summary>Refuses a model that the study gives too little to run.</summary>
    public void Require(ModelKind model)
    {
        if (model == ModelKind.Agents) Agents.RequireRunnable();
        else Compartments.RequireRunnable();
    }

    public SearchSection RequireSearch() =>
        Search ?? throw new InputException(new Location(File), "the study has no [search]", "Add one; `cordon init` writes an example");

    /// <summary>A short name for a study: its file's, or its folder's if the file is study.toml.</summary>
    public static string NameAfter(string file) => Path.GetFileNameWithoutExtension(file) is var stem and not "study"
        ? stem
        : Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(file))) is { Length: > 0 } folder ? folder : "study";
}
