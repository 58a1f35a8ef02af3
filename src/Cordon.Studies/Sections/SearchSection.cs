using Cordon.Models.Economy;
using Cordon.Models.Figures;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Studies.Binding;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

internal enum Algorithm { Local, Vns }

/// <summary>[search]: the objectives and caps, the method, when to stop, and the questions to answer.</summary>
internal sealed class SearchSection
{
    /// <summary>The keys that do not bear on the course of a search, so that it may go on under other values of them.</summary>
    public static readonly string[] FreeKeys =
    [
        "evaluations", "time_limit_seconds", "patience", "tolerance", "seeds", "finalists", "fresh_runs", "check_on_agents", "reaction_days",
        "compare_uniform", "applied", "budget", "shortlist",
    ];

    private const int MostShortlisted = 12;
    private const long UsualEvaluations = 500_000, UsualOverDraws = 25_000, MostEvaluations = 1_000_000_000_000;

    private static readonly Form FigureName = Form.OneOf(FigureCatalogue.All.Select(figure => figure.Name));

    private static readonly KeyTable VnsKeys = new()
    {
        ["neighbourhoods"] = Form.Whole(1, 1000),
        ["attempts"] = Form.Whole(1, 1_000_000),
    };

    public static readonly KeyTable Keys = new(SearchSpaceSection.Keys, SearchAgentsSection.Keys)
    {
        ["model"] = Form.Choice<ModelKind>(),
        ["algorithm"] = Form.Choice<Algorithm>(),
        ["vns"] = VnsKeys,
        ["objectives"] = Form.ListOf(FigureName),
        ["caps"] = Form.ByName(Form.Amount),
        ["cap_chance"] = Form.Number(0.01, 1),
        ["reference"] = Form.ByName(Form.Number(0, 1e30)),
        ["tune"] = Form.Flag,
        ["tuning_share"] = Form.Number(0.001, 1),
        ["evaluations"] = Form.Whole(2, MostEvaluations),
        ["time_limit_seconds"] = Form.Number(0.001, 1e9),
        ["patience"] = Form.Whole(1, MostEvaluations),
        ["tolerance"] = Form.Share,
        ["seeds"] = Form.Whole(1, 100),
        ["check_on_agents"] = Form.Whole(0, 100_000),
        ["applied"] = Form.Text,
        ["budget"] = Form.ByName(Form.OneOrMany(Form.Amount)),
        ["shortlist"] = Form.Whole(0, MostShortlisted),
    };

    private readonly Section section;

    public SearchSection(Setting table, Study study)
    {
        section = table.Section(Keys);
        Model = section.Choice("model", ModelKind.Compartments);
        var (figures, onAgents) = (new SearchFigures(study, Model), Model.IsRandom);
        var objectives = section.OrDefault(
            "objectives",
                new List<Setting>([new("search.objectives", table.At, GdpLoss.Name), new("search.objectives", table.At, Figure.Deaths.Name)]));
        Objectives = [.. objectives.Items().Select(item => figures.Require(item, item.Text()))];
        if (Objectives.Count is not (2 or 3) || Objectives.Distinct().Count() < Objectives.Count)
            throw objectives.Error("must name two different figures, or three", "Give a cost and a harm");
        Caps = [.. section["caps"]?.Entries().Select(cap => (figures.Require(cap.Value, cap.Key), cap.Value.Number(Bounds.NotNegative))) ?? []];
        Goal = new Goal(Objectives.Count, [.. Caps.Select(cap => cap.Most)]) { Reference = Reference() };
        var isUncertain = study.Find("uncertainty") is not null || study.Drifts;
        Refuse(!isUncertain, ["cap_chance"], "needs uncertain inputs to draw", "add [uncertainty]");
        Refuse(Caps.Count == 0, ["cap_chance"], "needs a cap", "add search.caps");
        Refuse(isUncertain && onAgents, ["caps"], "can hold with a chance only in a search by groups", "remove search.model");
        if (isUncertain && Caps.Count > 0) Goal = Goal with { CapChance = section.Number("cap_chance", Goal.CapChance) };
        Space = new SearchSpaceSection(section, study, Model);

        if (section.Choice("algorithm", Algorithm.Local) == Algorithm.Vns)
        {
            var (sizes, usual) = (section.TableOrEmpty("vns").Section(VnsKeys), new VnsRules());
            Vns = new VnsRules(sizes.Count("neighbourhoods", usual.Neighbourhoods), sizes.Count("attempts", usual.Attempts));
        }

        Refuse(Vns is not null && Space.Trigger is not null, ["algorithm"], "searches only calendars", "set search.kind = \"calendar\"");
        Limits = ReadLimits(onAgents ? SearchAgentsSection.DefaultEvaluations : isUncertain ? UsualOverDraws : UsualEvaluations, onAgents);
        TimeLimit = section["time_limit_seconds"] is { } seconds ? TimeSpan.FromSeconds(seconds.Number(new Bounds(0.001, 1e9))) : null;
        Seeds = section.Count("seeds", 1);
        Refuse(Vns is null, ["vns"], "belongs to the published search", "set search.algorithm = \"vns\"");
        Refuse(!onAgents, SearchAgentsSection.Keys.Names, "belongs to a search on agents", "set search.model = \"agents\"");
        Refuse(Vns is not null, SearchAgentsSection.RacingKeys.Names, "belongs to the default search", "set search.algorithm = \"local\"");
        Refuse(onAgents, ["check_on_agents"], "checks a front of compartments", "set search.model = \"compartments\"");
        Agents = onAgents ? new SearchAgentsSection(section, study, Limits.Evaluations, races: Vns is null) : null;
        CheckOnAgents = section.Count("check_on_agents") ?? 0;
        if (CheckOnAgents == 1) throw section["check_on_agents"]!.Error("is 1, and one policy has no ranking", "Give 2 or more, or 0 for no check");

        Refuse(onAgents, ["tune", "shortlist"], "belongs to a search by groups", "set search.model = \"compartments\"");
        HasAgents = study.Models.Contains(ModelKind.Agents);
        var canTune = !onAgents && HasAgents && study.Compartments.IsRenewal;
        Tunes = section["tune"]?.Flag() ?? (canTune && study.Defaults.Tunes);
        Refuse(Tunes && !canTune, ["tune"], "needs agents, and groups with renewal dynamics", "give the study both");
        TuningShare = section.Number("tuning_share");
        Refuse(!Tunes, ["tuning_share"], "belongs to a search that tunes", "set search.tune = true");
        Refuse(study.Find("uncertainty") is not null, ["tuning_share"], "plays no part over draws", "give uncertainty.share in its place");
        Shortlist = section.Count("shortlist") ?? (onAgents ? 0 : study.Defaults.Shortlist);
        Applied = section["applied"] is { } applied ? study.Policies.Find(applied.Text(), applied.At) : null;
        Budgets =
        [
            .. section["budget"]?.Entries().SelectMany(entry => entry.Value.OneOrMany()
                .Select(limit => (entry.Value.Locate(entry.Key, Objectives, "objective"), limit.Number(Bounds.NotNegative)))) ?? [],
        ];
    }

    public ModelKind Model { get; }

    public IReadOnlyList<string> Objectives { get; }

    public IReadOnlyList<(string Figure, double Most)> Caps { get; }

    /// <summary>The figures that score a policy, as the <see cref="Goal"/> orders them.</summary>
    public IReadOnlyList<string> Scores => [.. Objectives, .. Caps.Select(cap => cap.Figure)];

    public Goal Goal { get; }

    public SearchSpaceSection Space { get; }

    /// <summary>Null for the default search.</summary>
    public VnsRules? Vns { get; }

    /// <summary>Null on compartments.</summary>
    public SearchAgentsSection? Agents { get; }

    /// <summary>Of each front and seed.</summary>
    public Limits Limits { get; }

    /// <summary>Of all fronts and seeds together.</summary>
    public TimeSpan? TimeLimit { get; }

    public int Seeds { get; }

    /// <summary>Whether the groups are tuned to agents before the search.</summary>
    public bool Tunes { get; }

    /// <summary>Of the people, those on whom the tuning's first round runs; null if that goes by their number.</summary>
    public double? TuningShare { get; }

    /// <summary>The most policies of the shortlist; 0 for none.</summary>
    public int Shortlist { get; }

    /// <summary>Whether the study has agents to confirm a shortlist on.</summary>
    public bool HasAgents { get; }

    /// <summary>How many policies of the front are also run on agents.</summary>
    public int CheckOnAgents { get; }

    /// <summary>The position, among the study's policies, of the one to find alternatives to.</summary>
    public int? Applied { get; }

    /// <summary>Limits on an objective, under each of which the best policy is asked for.</summary>
    public IReadOnlyList<(int Objective, double Most)> Budgets { get; }

    /// <summary>Where to lay the blame when no policy meets the caps.</summary>
    public Setting CapsSetting => section["caps"] ?? section.Table;

    /// <inheritdoc cref="SearchSpaceSection.LeverSetting"/>
    public Setting? LeverSetting(Dial dial) => Space.LeverSetting(dial);

    /// <summary>Refuses a study that gives too little for a model that the search needs.</summary>
    public void RequireRunnable(Study study)
    {
        study.Require(Model, Applied ?? 0);
        Refuse(TuningShare < 1 && study.Recipe is null, ["tuning_share"], "needs a synthesised population", "give 1");
        if (CheckOnAgents > 0 || Tunes || Shortlist > 0 && HasAgents) study.Require(ModelKind.Agents);
        if (Agents?.Screen == Screening.Compartments) study.Require(ModelKind.Compartments);
    }

    /// <summary>Refuses a name that the population lacks, or a space with no policy, before any long work.</summary>
    public void Check(BindingContext context)
    {
        foreach (var variant in Space.Variants.DistinctBy(variant => variant.Targeted)) Space.Bind(context, variant);
    }

    public PolicySpace Bind(BindingContext context) => Space.Bind(context, Space.Main);

    /// <summary>The same space, with one phase in place of any tiers.</summary>
    public PolicySpace BindCalendars(BindingContext context) => Space.Bind(context, Space.Main, asCalendars: true);

    private double[]? Reference() => section["reference"]?.Section(KeyTable.Of(Objectives, Form.Amount)) is { } point
        ? [.. Objectives.Select(name => point.Require(name, "100").Number(new Bounds(0, 1e30)))]
        : null;

    private Limits ReadLimits(long usual, bool onAgents)
    {
        var budget = section.OrDefault("evaluations", usual);
        var limits = new Limits(budget.Whole(onAgents ? SearchAgentsSection.LeastEvaluations : 2, MostEvaluations));
        Refuse(section["patience"] is null, ["tolerance"], "needs a patience", "add search.patience");
        return section["patience"] is { } patience
            ? limits with { Patience = patience.Whole(1, MostEvaluations), Tolerance = section.Number("tolerance", limits.Tolerance) }
            : limits;
    }

    private void Refuse(bool areIdle, IReadOnlyList<string> keys, string problem, string otherwise)
    {
        if (areIdle && keys.Select(key => section[key]).FirstOrDefault(setting => setting is not null) is { } idle)
            throw idle.Error(problem, $"Remove it, or {otherwise}");
    }
}
