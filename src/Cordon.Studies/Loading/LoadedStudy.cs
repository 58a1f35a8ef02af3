using Cordon.Models.Compartments;
using Cordon.Models.Diseases;
using Cordon.Models.Economy;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Studies.Binding;
using Cordon.Studies.Results;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Loading;

/// <summary>A study with its population loaded and every name in it checked. Stages hand on only its parts.</summary>
internal sealed class LoadedStudy
{
    // Agents run the draws on about so many people, if the study has at least half as many more.
    private const int UsualSample = 200_000;

    private readonly Lazy<Groups?> areas;
    private readonly Lazy<LoadedStudy> sample;

    /// <param name="sibling">A like study. What their settings have in common is not worked out again.</param>
    /// <param name="agentSeeds">Whose random numbers the agents have.</param>
    public LoadedStudy(
        Study study,
        BatchRunner runner,
        IStudyLog log,
        LoadedStudy? sibling = null,
        SeedUse agentSeeds = SeedUse.Agents)
    {
        Study = study;
        Runner = runner;
        if (study.AwaitsCalibration && sibling is null)
        {
            log.Warn(
                study.Drifts
                    ? $"{study.File}: transmission is not fitted here. Use the study that `cordon calibrate` writes, which starts from today."
                    : $"{study.File}: the free parameters are not fitted here. Use `cordon run`, or the study that `cordon calibrate` writes.");
        }

        var cache = new SharedCache(study.PopulationKey, study.TextOf, sibling?.Context.Cache);
        var otherVisits = study.Policies.OtherVisits;
        var population = cache.Get("population", [], () => study.Population.Load(otherVisits, runner, log));
        var groups = cache.Get("groups", ["groups"], () => study.Groups.Bind(population));
        Context = new BindingContext(population, groups, study.WholeHorizon, log, cache);
        Spec = BindSpec(study, Context);
        Policies = study.Policies.Bind(Context);
        Figures = BindFigures(study, Spec);
        Models = new StudyModels(study, Spec, Context, runner, study.KeyFor(agentSeeds));
        areas = new(() => study.Areas.Bind(population));
        sample = new(Sampled);
        Draws = new StudyDraws(study, kind => (kind.IsRandom ? sample.Value : this).AsSource());
        if (study.IsDraw) return;
        study.Search?.Check(Context);
        if (!study.WantsAnalysis) return;
        study.Hospital?.BedsByArea(Areas);
        study.Analysis.People(population);
    }

    public Study Study { get; }

    public BatchRunner Runner { get; }

    public BindingContext Context { get; }

    public IStudyLog Log => Context.Log;

    public ModelSpec Spec { get; }

    /// <summary>The policy "none", then the study's own.</summary>
    public IReadOnlyList<Policy> Policies { get; }

    public StudyFigures Figures { get; }

    public StudyModels Models { get; private set; }

    public StudyDraws Draws { get; private set; }

    /// <summary>Of the people, those on whom agents run the draws.</summary>
    public double DrawShare => !Draws.AreUncertain ? 1
        : Study.Uncertainty!.Share is { } given ? given
        : Study.Recipe is null || Spec.Population.Count < 1.5 * UsualSample ? 1
        : Math.Round((double)UsualSample / Spec.Population.Count, 3);

    /// <summary>The people by where they live; null if that is unknown.</summary>
    public Groups? Areas => areas.Value;

    /// <summary>The same with its groups tuned, if there is a tuning.</summary>
    public LoadedStudy Tuned(Tuning? tuning)
    {
        var tuned = (LoadedStudy)MemberwiseClone();
        if (tuning is null) return tuned;
        tuned.Models = Models.Tuned(tuning);
        tuned.Draws = Draws.Tuned(tuning);
        return tuned;
    }

    public StageOutput BeginStage(string name, ResultsFolder folder) =>
        new(folder, name, Study, StageOutput.Describe(Spec), Models.Derived, Runner.Cancellation);

    private LoadedStudy Sampled()
    {
        if (DrawShare == 1) return this;
        var part = Log.Track($"Making {100 * DrawShare:0.#} % of the people, on whom agents run the draws", _ =>
            new LoadedStudy(Study.OnShare(DrawShare, Strip), Runner, QuietLog.Silent));
        if (part.Spec.Groups.Names.SequenceEqual(Spec.Groups.Names)) return part;
        throw Study.Find("uncertainty")!.Error("needs more people: its share of them leaves a group empty", "Raise uncertainty.share");
    }

    // These name people or places that a sample may lack.
    private static void Strip(Setting tree)
    {
        foreach (var key in (string[])["analysis", "sweeps"]) tree.Entries().Remove(key);
    }

    // Draws are loaded side by side, so each has one thread.
    private DrawSource AsSource() => new(new Draw(Models, Figures, Policies), values =>
    {
        var study = Study.Drawn([.. Draws.Inputs.Zip(values, (input, value) => (input.Key, input.SettingOf(value)))]);
        var draw = new LoadedStudy(study, new BatchRunner(1, Runner.Cancellation), QuietLog.Silent, this);
        return new Draw(draw.Models, draw.Figures, draw.Policies);
    });

    private static ModelSpec BindSpec(Study study, BindingContext context)
    {
        var disease = study.Disease.Bind(context) with
        {
            Hospital = study.Hospital?.Bind(context),
            WorkYears = study.Costs?.WorkYears(context.Population),
        };
        if (disease.YearsLeft is null && Counts(study, "life_years_lost") && ByAge.HasAges(context))
            disease = disease with { YearsLeft = LifeTable.Swiss };
        disease = study.Start?.Today(disease) ?? disease;
        study.Mixing?.Check(context.Population);
        var spec = new ModelSpec(context.Population, context.Groups, study.WholeHorizon, disease)
        {
            Holidays = study.Calendar?.Bind(context.Population) ?? Holidays.None,
            Adherence = study.Adherence,
            Overflow = !Overflow.Kills(disease.Hospital) ? null : context.Cache.Get(
                disease.YearsLeft is null, ["groups", "disease", "hospital", "costs", "start"],
                () => new Overflow(context.Population, context.Groups, disease)),
        };
        if (study.Disease.MaskFactor is { } factor) spec = spec with { MaskFactor = factor };
        spec = study.Measures.AddTo(spec, context);
        return spec with { Past = study.Start?.PastOf(spec) };
    }

    private static StudyFigures BindFigures(Study study, ModelSpec spec)
    {
        var gdp = study.Economy?.Bind(spec);
        var countsSchool = Counts(study, SchoolDays.Name) || study.Costs?.PricesSchool == true;
        var school = countsSchool && spec.Population.Activities.Contains(SchoolDays.Activity) ? new Lazy<SchoolDays>(() => new(spec)) : null;
        var money = study.Costs?.Bind(spec.Population) is { } prices ? new MoneyCost(spec, prices, school?.Value) : null;
        return new StudyFigures(gdp, money, school);
    }

    // The papers' model has these figures only if its search asks for them.
    private static bool Counts(Study study, string figure) => study.Defaults.CountsWholeHarm || study.Search?.Scores.Contains(figure) == true;
}
