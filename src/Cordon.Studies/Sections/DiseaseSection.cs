using Cordon.Models.Diseases;
using Cordon.Models.People;
using Cordon.Studies.Binding;
using Cordon.Studies.Presets;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[disease]: what both models share.</summary>
internal sealed class DiseaseSection
{
    private static readonly KeyTable ImportKeys = new()
    {
        Required = ["per_day"],
        ["per_day"] = Form.Amount,
        ["first_day"] = Form.Day,
        ["last_day"] = Form.Day,
    };

    public static readonly KeyTable Keys = new KeyTable(NaturalHistorySection.Keys)
    {
        ["preset"] = Form.OneOf(Preset.Names),
        ["r0"] = Form.Number(0, 1000),
        ["initial_infected"] = Form.OneOrByName(Form.Amount),
        ["immune"] = Form.OneOrByName(Form.Share),
        ["imports"] = Form.Amount | ImportKeys,
        ["season"] = SeasonSetting.Keys,
        ["years_left"] = Form.OneOrByName(Form.Number(0, 150)),
        ["mask_factor"] = Form.Share,
    }.OrOff();

    private readonly NamedNumbers initial;
    private readonly NamedNumbers? immune;
    private readonly Setting? imports;
    private readonly Imports imported;
    private readonly Season season;
    private readonly ByAge? yearsLeft;

    /// <param name="horizon">With the aftermath, in which imports go on.</param>
    /// <param name="agentsLatent">agents.latent_days.</param>
    public DiseaseSection(Setting table, Horizon horizon, Setting? agentsLatent)
    {
        var section = table.Section(Keys);
        R0Setting = section["r0"];
        R0 = section.Number("r0");
        initial = new NamedNumbers(section.OrDefault("initial_infected", new Disease().InitialInfected), Bounds.NotNegative);
        immune = section["immune"] is { } shares ? new NamedNumbers(shares, Bounds.Share) : null;
        imports = section["imports"];
        imported = imports is null ? default : ReadImports(imports, horizon);
        season = section["season"] is { } cosine ? SeasonSetting.Read(cosine, horizon) : default;
        yearsLeft = section["years_left"] is { } years ? new ByAge(years, new Bounds(0, 150)) : null;
        MaskFactor = section.Number("mask_factor");
        Course = new NaturalHistorySection(section, agentsLatent);
    }

    /// <summary>The study's own, or else its preset's.</summary>
    public double? R0 { get; }

    public Setting? R0Setting { get; }

    /// <summary>Whether the study itself gives R0, which then takes the place of any transmission.</summary>
    public bool HasOwnR0 => R0Setting is not null && !Preset.Gave(R0Setting);

    /// <summary>The one count of those infectious at the start, or the counts by group.</summary>
    public IEnumerable<Setting> InitialCounts => initial.Setting.IsTable ? initial.Setting.Entries().Values : [initial.Setting];

    public double? MaskFactor { get; }

    public NaturalHistorySection Course { get; }

    /// <summary>The R0 that a model is scaled to. A preset's gives way to the model's own transmission.</summary>
    public double? R0For(bool hasOwnTransmission) => hasOwnTransmission && !HasOwnR0 ? null : R0;

    public Disease Bind(BindingContext context)
    {
        var (population, groups) = (context.Population, context.Groups);
        var (people, byGroup) = (population.RealCount, initial.Setting.IsTable ? initial.SharedAmong(groups) : null);
        var infected = InitialCounts.Sum(count => count.Number(Bounds.NotNegative));
        if (infected > people) throw initial.Setting.Error($"is {infected}, and there are {people:0} people", "Lower it");
        if (imported.PerDay > people) throw imports!.Error($"is {imported.PerDay} a day, and there are {people:0} people", "Lower it");
        foreach (var (group, count) in (byGroup ?? []).Index())
        {
            var size = groups.SizeOf(group) / population.SampleRate;
            if (count > size) throw initial.Setting.Error($"is {count:0.##} in group '{groups.Names[group]}', which has {size:0} people", "Lower it");
        }

        return Course.Bind(context) with
        {
            InitialInfected = infected,
            InitialByGroup = byGroup,
            Immune = immune?.For(groups, 0),
            Imports = imported,
            Season = season,
            YearsLeft = yearsLeft?.Bind(context),
        };
    }

    private static Imports ReadImports(Setting setting, Horizon horizon)
    {
        if (!setting.IsTable) return new Imports(setting.Number(Bounds.NotNegative), 0, horizon.Days - 1);
        var section = setting.Section(ImportKeys);
        var first = section.OrDefault("first_day", 0L);
        var last = section.OrDefault("last_day", Math.Max(first.Day(horizon), horizon.Days - 1L));
        return last.Day(horizon) >= first.Day(horizon)
            ? new Imports(section.Require("per_day", "10").Number(Bounds.NotNegative), first.Day(horizon), last.Day(horizon))
            : throw last.Error("is before first_day", "Swap or correct them");
    }
}
