using Cordon.Models.Agents;
using Cordon.Models.Compartments;
using Cordon.Models.Mixing;
using Cordon.Models.Runs;
using Cordon.Studies.Binding;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Loading;

/// <summary>Solves a study's [mixing] for each model, once for all siblings with the same disease, and says what it could not reach.</summary>
/// <param name="derived">Takes the values that are worked out.</param>
internal sealed class MixingSolver(MixingSection section, BindingContext context, IDictionary<string, double> derived)
{
    private readonly SortedDictionary<ModelKind, SolvedMixing> solved = [];
    private readonly MixingDoubts doubts = new(section, context.Population.Activities, new OnceLog(context.Log));

    /// <summary>Of the models that have been built.</summary>
    public IReadOnlyDictionary<ModelKind, SolvedMixing> Solved => solved;

    public SolvedMixing For(CompartmentModel model)
    {
        var days = string.Join(' ', model.Parameters.InfectiousDays ?? []);
        var key = (model.Spec.ForR0(), section.Targets, model.Contacts, model.Parameters.Dynamics, model.Parameters.MixesFreelyAway, days);
        return Keep(ModelKind.Compartments, key, () => new GroupMixing(model, section.Targets).Solve());
    }

    public SolvedMixing For(ModelSpec spec, AgentParameters parameters, BatchRunner runner) =>
        Keep(ModelKind.Agents, (spec.ForR0(), section.Targets, parameters.Crowd), () =>
        {
            var mixing = new AgentMixing(new AgentR0(spec, runner), GroupTables.Twin(context, spec), section.Targets);
            return context.Log.Track("Solving the mixing for agents", _ => mixing.Solve(parameters.Crowd));
        });

    private SolvedMixing Keep(ModelKind model, object key, Func<SolvedMixing> solve)
    {
        var mixing = solved[model] = context.Cache.Get((model, key), [], () => doubts.Tell(model, solve()));
        var prefix = $"mixing.{Setting.Word(model)}";
        if (double.IsFinite(mixing.HouseholdAttackRate)) derived[$"{prefix}.household_attack_rate"] = mixing.HouseholdAttackRate;
        if (double.IsFinite(mixing.YieldAway)) derived[$"{prefix}.first_contacts_away"] = mixing.YieldAway;
        foreach (var (activity, factor) in context.Population.Activities.Zip(mixing.Factors)) derived[$"{prefix}.factor.{activity}"] = factor;
        return mixing;
    }
}
