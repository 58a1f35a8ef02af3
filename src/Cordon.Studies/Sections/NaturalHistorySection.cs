using Cordon.Models.Diseases;
using Cordon.Models.People;
using Cordon.Studies.Binding;
using Cordon.Studies.Presets;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>The keys of [disease] that describe the course of one infection.</summary>
internal sealed class NaturalHistorySection
{
    private static readonly Bounds Factor = new(0, 100);

    public static readonly KeyTable Keys = new()
    {
        ["latent_days"] = DurationSetting.Forms,
        ["infectious_days"] = DurationSetting.Forms,
        ["symptomatic"] = Form.OneOrByName(Form.Share),
        ["presymptomatic_days"] = DurationSetting.Forms,
        ["asymptomatic_infectiousness"] = Form.Number(Factor),
        ["susceptibility"] = Form.OneOrByName(Form.Number(Factor)),
        ["stay_home_when_ill"] = Form.Share,
        ["dispersion"] = Form.Number(0.01, 1e6),
        ["fatality"] = Form.OneOrByName(Form.Share),
        ["death_delay_days"] = DurationSetting.Forms,
    };

    private readonly ByAge symptomatic, susceptibility, fatality;

    /// <param name="agentsLatent">agents.latent_days, which serves both models unless the study has its own here.</param>
    public NaturalHistorySection(Section section, Setting? agentsLatent)
    {
        var usual = new Disease();
        if (agentsLatent is not null && section["latent_days"] is { } displaced && Preset.Gave(displaced))
            section.Table.Entries().Remove("latent_days");
        InfectiousDays = section.TableOrEmpty("infectious_days");
        Values = new Disease
        {
            Latent = (section["latent_days"] ?? agentsLatent) is { } latent ? DurationSetting.Read(latent) : usual.Latent,
            Infectious = DurationSetting.Read(InfectiousDays, usual.Infectious, least: 0.001),
            Presymptomatic = DurationSetting.Read(section, "presymptomatic_days", usual.Presymptomatic),
            AsymptomaticInfectiousness = section.Number("asymptomatic_infectiousness", usual.AsymptomaticInfectiousness),
            StayHomeWhenIll = section.Number("stay_home_when_ill", usual.StayHomeWhenIll),
            Dispersion = section.Number("dispersion"),
            DeathDelay = DurationSetting.Read(section, "death_delay_days", usual.DeathDelay),
        };
        symptomatic = new ByAge(section.OrDefault("symptomatic", 1.0), Bounds.Share);
        susceptibility = new ByAge(section.OrDefault("susceptibility", 1.0), Factor);
        fatality = new ByAge(section.OrDefault("fatality", 0.0), Bounds.Share);
        HasStages = section["latent_days"] is not null || symptomatic.Table.Lowest < 1 || Values.StayHomeWhenIll > 0 || Values.DeathDelay.Mean > 0;
        if (Values.Presymptomatic.Mean > Values.Infectious.Mean && section["presymptomatic_days"] is { } early && !Preset.Gave(early))
        {
            throw early.Error(
                $"is {Values.Presymptomatic.Mean} days, and the whole infectious time is {Values.Infectious.Mean}",
                "Lower it, or raise disease.infectious_days, which includes it");
        }
    }

    public Setting InfectiousDays { get; }

    /// <summary>Whether the course has more to it than an infectious time that ends in recovery or death.</summary>
    public bool HasStages { get; }

    /// <summary>What is known before the population is.</summary>
    public Disease Values { get; }

    /// <summary>For people whose ages are unknown.</summary>
    public Disease AtUsualAges() => Values with
    {
        Symptomatic = AgeTable.Constant(ByAge.MeanOverUsualAges(symptomatic.FromBirth)),
        Fatality = AgeTable.Constant(ByAge.MeanOverUsualAges(fatality.FromBirth)),
    };

    public Disease Bind(BindingContext context) => Values with
    {
        Symptomatic = symptomatic.Bind(context),
        Susceptibility = susceptibility.Bind(context),
        Fatality = fatality.Bind(context),
    };
}
