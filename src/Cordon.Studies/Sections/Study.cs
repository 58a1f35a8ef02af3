using System.Text.Json.Nodes;
using Cordon.Formats.Files;
using Cordon.Models;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Studies.Populations;
using Cordon.Studies.Presets;
using Cordon.Studies.Results;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>A study file, checked as far as it can be without its population. Loading checks the rest.</summary>
internal sealed class Study : IStudyRecord
{
    public const int Format = 2;
    public const int MostDays = 3660;

    private readonly Setting tree;
    private readonly Func<Setting> parse;
    private readonly StudyOptions options;
    private readonly Preset? preset;

    /// <param name="like">A study with the same population, which is then not checked again.</param>
    private Study(string file, Func<Setting> parse, StudyOptions options, Study? like = null)
    {
        (File, tree, this.parse, this.options, Paths) = (file, parse(), parse, options, new StudyPaths(file, options.DataFolder));
        if (tree.Entries().GetValueOrDefault("format") is { } format && format.Count(1, int.MaxValue) > Format)
            throw format.Error($"is {format.Value}, and this version of Cordon reads up to {Format}", "Update Cordon");

        RegionNames.Fill(tree);
        var leftOut = Enum.GetValues<ModelKind>().Where(kind => Find(Setting.Word(kind))?.Value is false).ToArray();
        preset = PresetOverlay.Apply(tree);
        UncertaintySection.FillStart(tree);
        var root = tree.Section(StudyKeys.All);
        var defaults = FormatDefaults.Of(root.Require("format", $"{Format}").Count(1, Format));
        Defaults = defaults;
        Adherence = root.Number("adherence") ?? 1;
        Title = root["title"]?.Text() ?? StudyPaths.NameAfter(file);
        Seed = root.OrDefault("seed", 1L).Whole(0, long.MaxValue);
        HasSchedules = Find("population.people") is null;
        Start = root["start"] is { } start ? new StartSection(start, Paths, like?.Start) : null;
        if (Start is not null) root.OrDefault("start_date", Start.DateFor(root["start_date"]));
        var days = HasSchedules ? root.Require("days", "120") : root.OrDefault("days", (long)MostDays);
        Horizon = new Horizon(days.Count(1, MostDays), root["start_date"]?.Date());
        if (Horizon.Start?.Year > 9000) throw root["start_date"]!.Error("is too far ahead", "Give an earlier date");
        var aftermath = root.Count("aftermath_days", defaults.AftermathDays);
        WholeHorizon = new Horizon(Horizon.Days + aftermath, Horizon.Start) { AftermathDays = aftermath };

        DescribedModels = [.. Enum.GetValues<ModelKind>().Where(kind => root[Setting.Word(kind)] is not null)];
        (Groups, Analysis) = (new GroupsSection(root["groups"]), new AnalysisSection(root["analysis"]));
        Areas = new AreasSection(root["areas"], Paths);
        Disease = new DiseaseSection(root.TableOrEmpty("disease"), WholeHorizon, Find("agents.latent_days"));
        Mixing = root["mixing"] is { } mixing ? new MixingSection(mixing, Disease, preset) : null;
        Calendar = root["calendar"] is { } calendar ? new CalendarSection(calendar, WholeHorizon) : null;
        Costs = root["costs"] is { } costs ? new CostsSection(costs, defaults) : null;
        Hospital = root["hospital"] is not null || Costs is not null ? new HospitalSection(root.TableOrEmpty("hospital"), defaults, preset) : null;
        Risk = root["risk"] is { } risk ? new RiskSection(risk, Paths) : null;
        Compartments = new CompartmentsSection(root.TableOrEmpty("compartments"), Disease, Risk is not null, defaults);
        Agents = new AgentsSection(root.TableOrEmpty("agents"), Disease, defaults);
        Models = defaults.RunsBothModels && Disease.R0 is not null ? [.. Enum.GetValues<ModelKind>().Except(leftOut)] : DescribedModels;
        Testing = root["testing"] is { } testing ? new TestingSection(testing, defaults) : null;
        Measures = new MeasureSections(root, WholeHorizon, Paths, Disease, Hospital);
        Economy = root["economy"] is { } economy ? new EconomySection(economy, defaults) : null;
        Policies = new PoliciesSection(root["policies"], Horizon, Paths);
        if (Testing is null) Policies.RequireNoTestingMeasure("Add [testing], or remove it");
        WantsAnalysis = root["analysis"] is not null || root["areas"] is not null || Hospital?.GoesByArea == true;
        Sweeps = [.. root["sweeps"]?.Tables().Select(sweep => new SweepSection(sweep, this)) ?? []];
        Search = root["search"] is { } search ? new SearchSection(search, this) : null;
        if (root["tracing"] is null && SettingsOf(Dial.Tracing).FirstOrDefault() is { } idle)
            throw idle.Error("has no tracing to switch", "Add [tracing], or remove it");
        foreach (var trigger in Triggers) trigger.RequireSignal(Hospital, Testing);
        Calibration = root["calibration"] is { } calibration ? new CalibrationSection(calibration, this) : null;
        if (Start is not null && Calibration?.Method == FitMethod.Drift)
            throw root["start"]!.Error("and a drifting fit both set today's state", "Fit in one study, and start from its ensemble in another");
        Population = like?.Population
            ?? new PopulationSection(root.Require("population", "{ persons = \"persons.csv\", visits = \"visits.csv\" }"), Paths, defaults.Format);
        Recipe = Population.Recipe;
        PopulationKey = like?.PopulationKey ?? $"{defaults.Format}{TextOf("population")}{Policies.OtherVisitsKey}";
        Uncertainty = root["uncertainty"] is { } uncertainty && !IsDraw ? new UncertaintySection(uncertainty, this, preset) : null;
    }

    public string File { get; }

    public string Title { get; }

    public FormatDefaults Defaults { get; }

    public double Adherence { get; }

    public long Seed { get; }

    /// <summary>The days in which restrictions may hold, and that observations are compared over.</summary>
    public Horizon Horizon { get; }

    /// <summary>Those days, and then the aftermath.</summary>
    public Horizon WholeHorizon { get; }

    public StudyPaths Paths { get; }

    /// <summary>False for one well-mixed population, which can only be fitted and forecast.</summary>
    public bool HasSchedules { get; }

    /// <summary>Null when the epidemic begins on day 0.</summary>
    public StartSection? Start { get; }

    public PopulationSection Population { get; }

    /// <summary>The recipe that the study names, if any.</summary>
    public RecipeSource? Recipe { get; private set; }

    public GroupsSection Groups { get; }

    public AreasSection Areas { get; }

    public DiseaseSection Disease { get; }

    public HospitalSection? Hospital { get; }

    public MixingSection? Mixing { get; }

    public CalendarSection? Calendar { get; }

    public CompartmentsSection Compartments { get; }

    public RiskSection? Risk { get; }

    public AgentsSection Agents { get; }

    public TestingSection? Testing { get; }

    public MeasureSections Measures { get; }

    public EconomySection? Economy { get; }

    public CostsSection? Costs { get; }

    public PoliciesSection Policies { get; }

    public AnalysisSection Analysis { get; }

    /// <summary>Whether the study asks for more of a simulation than its figures and curves.</summary>
    public bool WantsAnalysis { get; }

    public IReadOnlyList<SweepSection> Sweeps { get; }

    public SearchSection? Search { get; }

    public CalibrationSection? Calibration { get; }

    /// <summary>Null if every input is taken as it is written.</summary>
    public UncertaintySection? Uncertainty { get; }

    /// <inheritdoc cref="StudyOptions.IsDraw"/>
    public bool IsDraw => options.IsDraw;

    /// <summary>Whether its calibration lets transmission drift.</summary>
    public bool Drifts => Calibration?.Method == FitMethod.Drift;

    /// <summary>Whether `run` goes on from that fit to a search.</summary>
    public bool SearchesFromToday => Drifts && HasSchedules && Search is not null;

    /// <summary>Whether the study has free parameters that still stand at the values written for them.</summary>
    public bool AwaitsCalibration => Calibration is not null && !options.IsCalibrated;

    /// <summary>The models that have a section of their own in the file.</summary>
    private IReadOnlyList<ModelKind> DescribedModels { get; }

    /// <summary>The models that `run` and `compare` use.</summary>
    public IReadOnlyList<ModelKind> Models { get; }

    public ModelKind DefaultModel => DescribedModels.Concat(Models).FirstOrDefault(ModelKind.Compartments);

    /// <summary>The study with its overrides and the defaults in force.</summary>
    public JsonNode Resolved => tree.ToJson();

    /// <summary>The top-level settings in force.</summary>
    public IEnumerable<Setting> Sections => tree.Entries().Values;

    /// <summary>Equal for studies that load the same population.</summary>
    public string PopulationKey { get; }

    private string[] Lines => field ??= ReadLines();

    /// <summary>A setting that groups can honour only with renewal dynamics.</summary>
    private Setting? NeedsRenewal =>
        Find("start") ?? Measures.FirstOwn ?? Testing?.Capacity ?? SettingsOf(Dial.TestsPerDay).FirstOrDefault()
        ?? Triggers.FirstOrDefault(trigger => trigger.Values.Signal == Signal.Cases)?.Named;

    private IEnumerable<TriggerSetting> Triggers => Policies.Triggers.Append(Search?.Space.Trigger).OfType<TriggerSetting>();

    public static Study Load(string file, StudyOptions options)
    {
        if (Directory.Exists(file) && System.IO.File.Exists(Path.Combine(file, "study.toml"))) file = Path.Combine(file, "study.toml");
        using var reader = InputFiles.OpenText(file);
        var text = reader.ReadToEnd();
        return new Study(file, Parse, options);

        Setting Parse()
        {
            var tree = new TomlText(file, hasLines: true).Parse(text);
            foreach (var assignment in options.Overrides) Overrides.Apply(tree, assignment);
            if (options.Seed is { } seed) Overrides.Apply(tree, $"seed={seed}", "--seed");
            return tree;
        }
    }

    /// <summary>The same study with other values for some keys.</summary>
    public Study With(params IEnumerable<(string Key, Setting Value)> changes) => Sibling(() => Changed(changes));

    /// <summary>The same, with the changes written as for --set.</summary>
    public Study Assigned(IReadOnlyList<string> assignments) => Sibling(() =>
    {
        var changed = parse();
        foreach (var assignment in assignments) Overrides.Apply(changed, assignment, assignment);
        return changed;
    });

    /// <summary>As <see cref="With"/>, for keys outside the population. It is quick enough for the many trials of a calibration.</summary>
    public Study Varied(IEnumerable<(string Key, Setting Value)> changes) => new(File, () => Changed(changes), options, this);

    /// <summary>As <see cref="Varied"/>, for one draw of the uncertain inputs.</summary>
    public Study Drawn(IEnumerable<(string Key, Setting Value)> values) => new(File, () => Changed(values), options with { IsDraw = true }, this);

    /// <summary>A study for a calibration to work on: this one as written, after an edit.</summary>
    public Study ForCalibration(Action<Setting> edit)
    {
        var edited = parse();
        edit(edited);
        return new Study(File, edited.Copy, options with { IsCalibrated = true });
    }

    /// <summary>The study on a share of its synthesised people, who stand for all.</summary>
    /// <param name="edit">Any further change.</param>
    public Study OnShare(double share, Action<Setting> edit) => ForCalibration(written =>
    {
        edit(written);
        var ofCensus = Recipe!.Recipe.Resolved["share"]!.GetValue<double>();
        Overrides.Put(written, "population.share", written with { Value = share * ofCensus });
        Overrides.Put(written, "population.sample_rate", written with { Value = share * Population.SampleRate });
    });

    /// <summary>The study with its overrides and without defaults.</summary>
    public Setting AsWritten()
    {
        var written = parse();
        RegionNames.Fill(written);
        return written;
    }

    /// <summary>What is in force for a key, written as for --set; null if nothing is.</summary>
    public Setting? Find(string key) => Overrides.Find(tree, key);

    /// <summary>The comment that marks a setting as a guess, on its line of the study's file or of its preset; null if there is none.</summary>
    public string? GuessNoteOf(Setting setting)
    {
        var at = setting.At;
        var lines = at.Source == File ? Lines : preset?.LinesOf(at.Source) ?? [];
        var line = at.Line > 0 && at.Line <= lines.Length ? lines[at.Line - 1] : "";
        return line.Split('#', 2) is [var code, var comment] && code.Contains('=') && comment.Contains("guess") ? comment.Trim() : null;
    }

    /// <summary>The randomness of one part of the study.</summary>
    public RandomKey KeyFor(SeedUse use) => RandomKey.FromSeed(Seed).For((int)use);

    /// <summary>One section as it is in force, as text.</summary>
    public string TextOf(string section) => tree.Entries().GetValueOrDefault(section)?.ToJson().ToJsonString() ?? "";

    /// <summary>Refuses a model that the study gives too little to run, or a policy that the model cannot honour.</summary>
    public void Require(ModelKind model, int policy = 0)
    {
        if (model == ModelKind.Agents) Agents.RequireRunnable();
        else Compartments.RequireRunnable(NeedsRenewal);
        if (!model.HasTesting && Policies.TestingMeasure(policy) is { } measure)
            throw measure.Error($"cannot be honoured by {Setting.Word(model)}", "Simulate the policy on agents");
    }

    /// <summary>Each policy on each model, except that one which needs agents is left to them if they are among the models.</summary>
    public (ModelKind Model, int Policy)[] Pairs(IReadOnlyList<ModelKind> models, IReadOnlyList<int> policies, IStudyLog log)
    {
        List<(ModelKind, int)> pairs = [];
        foreach (var (model, policy) in models.SelectMany(model => policies.Select(policy => (model, policy))))
        {
            if (!model.HasTesting && models.Count > 1 && policy != policies[0] && Policies.TestingMeasure(policy) is { } measure)
            {
                log.Note($"{measure.At}: compartments cannot honour {measure.Key}, so that policy runs on agents alone.");
                continue;
            }

            Require(model, policy);
            pairs.Add((model, policy));
        }

        return [.. pairs];
    }

    public SearchSection RequireSearch() =>
        Search ?? throw new InputException(new Location(File), "the study has no [search]", "Add one; `cordon init` writes an example");

    private string[] ReadLines()
    {
        using var reader = InputFiles.OpenText(File);
        return reader.ReadToEnd().Split('\n');
    }

    private IEnumerable<Setting> SettingsOf(Dial dial) => Policies.SettingsOf(dial).Append(Search?.LeverSetting(dial)).OfType<Setting>();

    private Study Sibling(Func<Setting> changes)
    {
        var changed = new Study(File, changes, options);

        // A sibling takes over the people, so the record of how they were made goes with them.
        if (changed.PopulationKey == PopulationKey) changed.Recipe = Recipe;
        return changed;
    }

    private Setting Changed(IEnumerable<(string Key, Setting Value)> changes)
    {
        var changed = parse();
        foreach (var (key, value) in changes) Overrides.Put(changed, key, value);
        return changed;
    }
}
