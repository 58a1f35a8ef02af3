using Cordon.Models;
using Cordon.Models.Compartments;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Runs;
using Cordon.Studies.Binding;
using Cordon.Studies.Loading;
using Cordon.Studies.Presets;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Starters;

/// <summary>Tries a preset's epidemic on a population, before a study is written for it.</summary>
internal sealed class PresetTrial
{
    // The study's own search for the transmission measures again, and must not fall short by chance.
    private const double Margin = 1.04;

    private readonly Dictionary<string, double> derived = [];
    private readonly DiseaseSection disease;
    private readonly AgentsSection agents;
    private readonly BindingContext context;
    private readonly ModelSpec spec;
    private readonly MixingSolver mixing;

    public PresetTrial(Preset preset, Population population)
    {
        var tree = preset.Settings;
        var r0 = preset.Find("disease.r0")!;
        Overrides.Put(tree, "disease.r0", r0 with { Value = Margin * r0.Number(Bounds.Any) });
        Overrides.Put(tree, "disease.initial_infected", r0 with { Value = 0L });
        var root = tree.Section(StudyKeys.All);
        var horizon = new Horizon(1);
        disease = new DiseaseSection(root.TableOrEmpty("disease"), horizon, null);
        agents = new AgentsSection(root.TableOrEmpty("agents"), disease, FormatDefaults.Latest);
        context = new BindingContext(population, Groups.Everyone(population), horizon, QuietLog.Silent, new SharedCache("", _ => ""));
        var hospital = new HospitalSection(root.TableOrEmpty("hospital"), FormatDefaults.Latest, preset).Bind(context);
        spec = new ModelSpec(population, context.Groups, horizon, disease.Bind(context) with { Hospital = hospital });
        mixing = new MixingSolver(new MixingSection(root.TableOrEmpty("mixing"), disease, preset), context, derived);
    }

    /// <summary>The share of the attempts away from home that reach someone for the first time.</summary>
    public double YieldAway()
    {
        var parameters = new CompartmentParameters([1]) { Dynamics = Dynamics.Renewal };
        var groups = new CompartmentModel(spec, GroupTables.Contacts(context, GroupTables.OfAgents), parameters);
        return mixing.For(groups).YieldAway;
    }

    /// <summary>They cannot where everyone lives alone and goes to just one place.</summary>
    public bool AgentsReachR0(BatchRunner runner)
    {
        try
        {
            new AgentModelBuilder(agents, disease, mixing, context, derived).Build(spec, agents.Bind(context), RandomKey.FromSeed(0), runner);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
