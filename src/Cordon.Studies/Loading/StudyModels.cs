using Cordon.Models.Agents;
using Cordon.Models.Analysis;
using Cordon.Models.Compartments;
using Cordon.Models.Drift;
using Cordon.Models.Mixing;
using Cordon.Models.Numerics;
using Cordon.Models.Runs;
using Cordon.Studies.Binding;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Loading;

/// <summary>A study's models. Their sections are bound at once, and each model is built when first asked for.</summary>
internal sealed class StudyModels
{
    private readonly Study study;
    private readonly BindingContext context;
    private readonly BatchRunner runner;
    private readonly MixingSolver? mixing;
    private readonly Lazy<AgentModel> agents;
    private readonly Lazy<RiskResult?> risk;
    private readonly AgentModelBuilder agentBuilder;
    private readonly AgentParameters byPerson;
    private readonly RandomKey agentSeed;
    private readonly Lazy<double[]?> twinRates;
    private readonly Lock scaling = new();
    private readonly Dictionary<string, double> derived = [];
    private Dictionary<ModelKind, Reproduction> reproductions = [];
    private Lazy<CompartmentModel> compartments;
    private (ModelSpec Spec, AgentParameters Parameters)? scaledAgents;

    public StudyModels(Study study, ModelSpec spec, BindingContext context, BatchRunner runner, RandomKey agentSeed)
    {
        this.study = study;
        this.context = context;
        this.runner = runner;
        this.agentSeed = agentSeed;
        var testing = study.Testing?.Bind(context);
        Spec = spec.Past is null ? spec : spec with { PastCounts = new(() => GroupPast.Counts(GroupTables.Twin(context, spec, testing))) };
        var byGroup = study.Compartments.Bind(context) with { Testing = study.Compartments.IsRenewal ? testing : null };
        byPerson = study.Agents.Bind(context) with { Testing = testing };
        mixing = study.Mixing is { } targets ? new MixingSolver(targets, context, derived) : null;
        var compartmentBuilder = new CompartmentModelBuilder(study.Compartments, study.Disease, mixing, context, derived);
        agentBuilder = new AgentModelBuilder(study.Agents, study.Disease, mixing, context, derived);
        risk = new(() => study.Risk?.Fit(context, () => Contacts));
        compartments = new(() =>
        {
            // Before the regression and the contacts, which take long.
            study.Compartments.RequireWholeSteps(byGroup);
            return Anchored(compartmentBuilder.Build(Spec, byGroup, Risk, Contacts));
        });
        agents = new(() =>
        {
            RunMemory.Require(study, Spec, policies: 1, areas: null);
            return Anchored(agentBuilder.Build(Spec, byPerson, agentSeed, runner));
        });
        twinRates = new(() => study.Agents.R0 is { } r0 && byPerson.IsPlain
            ? TwinScaling.RatesOf(GroupTables.Twin(context, agentBuilder.OfAgents(Spec)), study.Mixing?.Targets, r0)
            : null);
    }

    public ModelSpec Spec { get; }

    public CompartmentModel Compartments => Runnable(ModelKind.Compartments, compartments);

    public AgentModel Agents => Runnable(ModelKind.Agents, agents);

    public Contacts Contacts => GroupTables.Contacts(context, study.Compartments.Rules);

    /// <summary>Of the models that have been built; null without [mixing].</summary>
    public IReadOnlyDictionary<ModelKind, SolvedMixing>? Mixing => mixing?.Solved;

    public RiskResult? Risk => risk.Value;

    /// <summary>Values that were worked out and not given, such as the transmission that has the study's R0.</summary>
    public IReadOnlyDictionary<string, double> Derived => derived;

    /// <summary>The same agents, and groups with these factors.</summary>
    public StudyModels Tuned(Tuning tuning)
    {
        var tuned = (StudyModels)MemberwiseClone();
        tuned.compartments = new(() => compartments.Value.Tuned(tuning));
        tuned.reproductions = [];
        return tuned;
    }

    public IEpidemicModel Of(ModelKind kind) => kind == ModelKind.Agents ? Agents : Compartments;

    /// <summary>New agents for a draw, which are not kept. They are scaled once, and where it can be from those of the study as written.</summary>
    public AgentModel AgentsNear(StudyModels asWritten, RandomKey? seed)
    {
        lock (scaling)
        {
            if (scaledAgents is null)
            {
                var model = Anchored(asWritten.twinRates.Value is { } before && twinRates.Value is { } after
                    ? agentBuilder.Near(asWritten.Agents, before, after, Spec, byPerson)
                    : agentBuilder.Build(Spec, byPerson, agentSeed, runner));
                scaledAgents = (model.Spec, model.Parameters);
                if (seed is null || seed == agentSeed) return model;
            }
        }
        return new AgentModel(scaledAgents.Value.Spec, scaledAgents.Value.Parameters, seed ?? agentSeed);
    }

    /// <summary>The model, if its runs can keep journals.</summary>
    public AgentModel? WithJournals(ModelKind kind) => kind.KeepsJournals ? Agents : null;

    /// <summary>Who infects whom by the contact matrices; null for a model whose journals tell that.</summary>
    public GroupSpread? SpreadOf(ModelKind kind, Simulation simulation) =>
        kind.KeepsJournals ? null : new GroupSpread(Compartments, simulation.Policy, simulation.Outcomes[0]);

    public Reproduction Reproduction(ModelKind kind) =>
        reproductions.TryGetValue(kind, out var known) ? known : reproductions[kind] = new(Of(kind), runner);

    // What people did in the fit's last week is known, so the study's adherence must not scale it.
    private CompartmentModel Anchored(CompartmentModel model) => study.Start?.ContinuationOf(model.Spec) is { } expected
        ? model.Drifted(derived["start.compartments.factor"] = Anchor.For(model.WithAdherence(1), expected, runner))
        : model;

    private AgentModel Anchored(AgentModel model)
    {
        if (study.Start?.ContinuationOf(model.Spec) is not { } expected) return model;
        var obedient = new AgentModel(model.Spec with { Adherence = 1 }, model.Parameters, study.KeyFor(SeedUse.Anchor));
        var factor = context.Log.Track("Matching agents to today's growth", _ => Anchor.For(obedient, expected, runner));
        derived["start.agents.factor"] = factor;
        return new AgentModel(model.Spec.Drifted(factor), model.Parameters, model.Seed);
    }

    private T Runnable<T>(ModelKind kind, Lazy<T> model)
    {
        study.Require(kind);
        return model.Value;
    }
}
