using Cordon.Models;
using Cordon.Models.Policies;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[[sweeps]]: the values that one setting takes in turn, on one model and policy.</summary>
internal sealed class SweepSection
{
    public static readonly KeyTable Keys = new()
    {
        Required = ["key", "values"],
        ["key"] = Form.Text,
        ["values"] = Form.ListOf(Form.Anything),
        ["model"] = Form.Choice<ModelKind>(),
        ["policy"] = Form.Text,
    };

    public SweepSection(Setting table, Study study)
    {
        var section = table.Section(Keys);
        var (key, values) = (section.Require("key", "\"testing.isolation_days\""), section.Require("values", "[5, 7, 9]"));
        (Key, Values, At) = (key.Text(), values.Items(), key.At);
        if (Values.Count < 2) throw values.Error("has fewer than two values", "Give those to compare");
        var path = Key.Split('.');
        if (path[0] is "sweeps" or "search" or "analysis" or "calibration" or "title" or "format" or "areas")
        {
            throw key.Error(
                $"is {Spelling.Quote(Key)}, which changes no simulation", "Name a setting of the population, a model, a cost or a policy");
        }

        if (Key is "agents.transmission" or "compartments.transmission" or "risk.scale" && study.Disease.HasOwnR0)
            throw key.Error($"is {Key}, whose place disease.r0 takes", "Sweep disease.r0, or remove it");

        var isAgentsDial = Dial.All.Any(dial => dial.Key == path[^1] && dial.Needs.HasFlag(DialNeeds.Agents));
        ModelKind? owner = path[0] is "agents" or "testing" || isAgentsDial ? ModelKind.Agents
            : path[0] is "compartments" or "risk" ? ModelKind.Compartments
            : null;
        Model = section.Choice("model", owner ?? study.DefaultModel);
        var groupsTestToo = study.Compartments.IsRenewal && path is ["testing", not ("exposure" or "first_week"), ..];
        if (owner is { } needed && needed != Model && !groupsTestToo)
            throw key.Error($"is {Key}, which plays no part in that model", $"Sweep it on {Setting.Word(needed)}");

        var named = path is ["policies", var name, ..] ? study.Policies.NameOf(name.Trim('"', '\'')) : null;
        var policy = section.OrDefault("policy", named ?? Models.Policies.Policy.None.Name);
        if (named is not null && named != policy.Text()) throw key.Error($"is {Key}, which plays no part in that policy", $"Sweep it on '{named}'");
        Policy = study.Policies.Find(policy.Text(), policy.At);
    }

    public string Key { get; }

    public Location At { get; }

    public IReadOnlyList<Setting> Values { get; }

    public ModelKind Model { get; }

    /// <summary>The position of the policy among the study's.</summary>
    public int Policy { get; }
}
