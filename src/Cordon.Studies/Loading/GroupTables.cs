using Cordon.Models.Agents;
using Cordon.Models.Compartments;
using Cordon.Models.Runs;
using Cordon.Studies.Binding;

namespace Cordon.Studies.Loading;

/// <summary>The sums over all people that groups are built from. Sibling studies share them.</summary>
internal static class GroupTables
{
    public static readonly ContactRules OfAgents = new() { MaxContacts = 1, GuestsApart = true };

    public static Contacts Contacts(BindingContext context, ContactRules rules) => context.Cache.Get(rules, ["groups"], () =>
        context.Log.Track("Summing contacts", _ => new Contacts(context.Population, context.Groups, rules)));

    public static GroupSeverity Severity(BindingContext context, ModelSpec spec) => context.Cache.Get(
        GroupSeverity.KeyOf(spec.Disease), ["groups", "costs"], () => new GroupSeverity(spec.Population, spec.Groups, spec.Disease));

    /// <summary>The agents' twin among groups: renewal dynamics with one contact at a time, not yet scaled to any R0.</summary>
    public static CompartmentModel Twin(BindingContext context, ModelSpec spec, TestingParameters? testing = null)
    {
        var parameters = new CompartmentParameters([.. spec.Groups.Names.Select(_ => 1.0)]) { Dynamics = Dynamics.Renewal, Testing = testing };
        return new CompartmentModel(spec, Contacts(context, OfAgents), parameters, Severity(context, spec));
    }
}
