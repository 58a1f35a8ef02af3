using Cordon.Models.Economy;
using Cordon.Models.Runs;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[economy]: what closures and illness cost.</summary>
internal sealed class EconomySection
{
    public static readonly KeyTable Keys = new()
    {
        Required = ["gdp_share"],
        ["gdp_share"] = Form.ByName(Form.Share),
        ["form"] = Form.Choice<GdpForm>(),
        ["weights"] = Form.Choice<GroupWeights>(),
        ["labour_elasticity"] = Form.Number(0, 10),
        ["remote_share"] = Form.OneOrByName(Form.Share),
        ["masks"] = Form.Share,
    };

    private readonly NamedNumbers shares, remoteShares;
    private readonly double usualRemoteShare;
    private readonly GdpParameters parameters;

    public EconomySection(Setting table, FormatDefaults format)
    {
        var section = table.Section(Keys);
        var defaults = new GdpParameters([]);
        shares = NamedNumbers.Table(section.Require("gdp_share", "{ work = 0.2, shop = 0.05 }"), Bounds.Share);
        var sum = shares.Setting.Entries().Values.Sum(share => share.Number(Bounds.Share));
        if (sum > 1 + 1e-9) throw shares.Setting.Error($"adds up to {sum:G6}, more than the whole", "Give shares of 1, not percentages");
        usualRemoteShare = format.RemoteShare;
        remoteShares = new NamedNumbers(section.OrDefault("remote_share", usualRemoteShare), Bounds.Share);
        parameters = defaults with
        {
            CountsWorkers = format.CountsWholeHarm,
            Masks = section["masks"]?.Number(new Bounds(0, 1 - Math.Min(1, sum))) ?? Math.Min(defaults.Masks, 1 - Math.Min(1, sum)),
            Form = section.Choice("form", defaults.Form),
            Weights = section.Choice("weights", defaults.Weights),
            LabourElasticity = section.Number("labour_elasticity", defaults.LabourElasticity),
        };
    }

    public GdpLoss Bind(ModelSpec spec) => new(spec, parameters with
    {
        Shares = shares.For(spec.Population.Activities, "activity", 0),
        RemoteShares = remoteShares.For(spec.Population.Activities, "activity", usualRemoteShare),
    });
}
