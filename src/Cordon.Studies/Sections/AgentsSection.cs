using Cordon.Models;
using Cordon.Models.Agents;
using Cordon.Models.Diseases;
using Cordon.Studies.Binding;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[agents]: the model person by person.</summary>
internal sealed class AgentsSection
{
    private static readonly KeyTable TermKeys = new()
    {
        ["person"] = Terms.Forms,
        ["place"] = Terms.Forms,
        ["activity"] = Terms.Forms,
    };

    public static readonly KeyTable Keys = new()
    {
        ["runs"] = Form.Whole(1, 100_000),
        ["transmission"] = Form.Number(0, 1000),
        ["engine"] = Form.Choice<AgentEngine>(),
        ["link"] = Form.Choice<Link>(),
        ["intercept"] = Form.Number(-1000, 0),
        ["crowd"] = Form.Choice<Crowd>(),
        ["attendance"] = Form.Choice<AttendanceDraw>(),
        ["latent_days"] = DurationSetting.Forms,
        ["coefficients"] = TermKeys,
    };

    private readonly Section section;
    private readonly DiseaseSection disease;
    private readonly AgentParameters parameters;
    private readonly Terms personTerms, placeTerms;
    private readonly NamedNumbers? activityTerms;

    public AgentsSection(Setting table, DiseaseSection disease, FormatDefaults format)
    {
        this.disease = disease;
        section = table.Section(Keys);
        var defaults = new AgentParameters(0);
        var link = section.Choice("link", defaults.Link);
        if (link != Link.Logit && section["intercept"] is { } idle)
            throw idle.Error("belongs to the logit link", "Remove it, or set agents.link = \"logit\"");
        var terms = section["coefficients"]?.Section(TermKeys);
        (personTerms, placeTerms) = (new Terms(terms?["person"]), new Terms(terms?["place"]));
        activityTerms = terms?["activity"] is { } byActivity ? NamedNumbers.Table(byActivity, new Bounds(-1e6, 1e6)) : null;
        var latent = disease.Course.Values.Latent.Mean == 0 ? section.OrDefault("latent_days", 0.0) : section["latent_days"];
        Latent = latent is null ? disease.Course.Values.Latent : DurationSetting.Read(latent);
        parameters = new AgentParameters(section.Number("transmission") ?? 0)
        {
            Runs = section.Count("runs", defaults.Runs),
            Engine = section.Choice("engine", defaults.Engine),
            Link = link,
            Intercept = link == Link.Logit ? section.Require("intercept", "-14").Number(new Bounds(-1000, 0)) : 0,
            Crowd = section.Choice("crowd", format.Crowd),
            Attendance = section.Choice("attendance", defaults.Attendance),
            PersonCoefficients = personTerms.Coefficients,
            PlaceCoefficients = placeTerms.Coefficients,
            FollowedShare = format.PrunesR0Runs && disease.R0 is { } r0 ? AgentR0.FollowedShareAt(r0) : 1,
        };
    }

    /// <summary>What is known before the population is.</summary>
    public AgentParameters Values => parameters;

    /// <summary>The disease's, unless the agents have their own.</summary>
    public Duration Latent { get; }

    /// <summary>The R0 to scale to; null if the agents' own transmission holds.</summary>
    public double? R0 => disease.R0For(TransmissionSetting is not null);

    public Setting? TransmissionSetting => section["transmission"];

    /// <summary>What to blame for a hazard that is too high.</summary>
    public Setting HazardSetting => section["coefficients"] ?? TransmissionSetting ?? section.Table;

    public void RequireRunnable()
    {
        if (section["transmission"] is null && disease.R0 is null)
            throw new InputException(section.Table.At, "agents need a transmission", "Give disease.r0, or agents.transmission");
        if (disease.InitialCounts.FirstOrDefault(count => !double.IsInteger(count.Number(Bounds.Any))) is { } fraction)
            throw fraction.Error("is a fraction, and agents are whole people", "Round it");
    }

    public AgentParameters Bind(BindingContext context)
    {
        var population = context.Population;
        personTerms.Check(context.Cache, population.Persons);
        placeTerms.Check(context.Cache, population.Places.Table);
        return parameters with { ActivityCoefficients = activityTerms?.For(population.Activities, "activity", 0) };
    }
}
