using Cordon.Models;
using Cordon.Models.Diseases;
using Cordon.Models.People;
using Cordon.Models.Runs;
using Cordon.Studies.Binding;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[[variants]]: further strains, which are brought in from outside.</summary>
internal sealed class VariantsSection : IMeasureSection
{
    private const int Most = 16;

    private static readonly Bounds Factor = new(0, 100);

    public static readonly KeyTable Keys = new()
    {
        Required = ["name"],
        ["name"] = Form.Text,
        ["first_day"] = Form.Day,
        ["last_day"] = Form.Day,
        ["imports"] = Form.Amount,
        ["transmission"] = Form.Number(Factor),
        ["severity"] = Form.Number(Factor),
        ["escape"] = Form.Share,
        ["latent_days"] = DurationSetting.Forms,
        ["infectious_days"] = DurationSetting.Forms,
        ["presymptomatic_days"] = DurationSetting.Forms,
        ["death_delay_days"] = DurationSetting.Forms,
        ["admission_delay_days"] = DurationSetting.Forms,
        ["stay_days"] = DurationSetting.Forms,
        ["icu_days"] = DurationSetting.Forms,
    };

    private readonly List<(Variant Variant, Section Section)> variants = [];
    private readonly Horizon horizon;

    /// <param name="first">The first strain's durations, which serve for what a variant's leave out.</param>
    public VariantsSection(Setting list, Horizon horizon, Disease first, Hospital? hospital)
    {
        Setting = list;
        this.horizon = horizon;
        if (list.Tables().Count > Most) throw list.Error($"has {list.Tables().Count} entries", $"Keep at most {Most}");
        foreach (var table in list.Tables())
        {
            var section = table.Section(Keys);
            variants.Add((WithDurations(Read(section), section, first, hospital), section));
        }
    }

    public Setting Setting { get; }

    public bool Acts => Arriving.Any();

    public bool Escapes => Arriving.Any(variant => variant.Escape > 0);

    private IEnumerable<Variant> Arriving =>
        variants.Select(entry => entry.Variant).Where(variant => variant.Imports.PerDay > 0 && variant.Imports.FirstDay < horizon.Days);

    public ModelSpec AddTo(ModelSpec spec, BindingContext context)
    {
        var people = spec.Population.RealCount;
        foreach (var ((name, imports), section) in variants)
        {
            if (imports.PerDay > people) throw section["imports"]!.Error($"is {imports.PerDay} a day, and there are {people:0} people", "Lower it");
            if (imports.FirstDay < horizon.Days) continue;
            context.Log.Warn(
                $"{section["first_day"]!.At}: the variant {Spelling.Quote(name)} would arrive on day {imports.FirstDay}, after the last day, "
                + $"{horizon.Days - 1}, so it plays no part. Lower variants.first_day, or raise days or aftermath_days.");
        }

        return Acts ? spec with { Disease = spec.Disease with { Variants = [.. Arriving] } } : spec;
    }

    private static Variant WithDurations(Variant variant, Section section, Disease first, Hospital? hospital)
    {
        var own = variant with
        {
            Latent = Days("latent_days", first.Latent),
            Infectious = Days("infectious_days", first.Infectious, least: 0.001),
            Presymptomatic = Days("presymptomatic_days", first.Presymptomatic),
            DeathDelay = Days("death_delay_days", first.DeathDelay),
            AdmissionDelay = Days("admission_delay_days", hospital?.Delay),
            Stay = Days("stay_days", hospital?.Stay),
            IcuStay = Days("icu_days", hospital?.IcuStay),
        };
        var infectious = (own.Infectious ?? first.Infectious).Mean;
        return own.Presymptomatic?.Mean > infectious
            ? throw section["presymptomatic_days"]!.Error(
                $"is more than the whole infectious time of {infectious} days", "Lower it, or raise infectious_days, which includes it")
            : own;

        Duration? Days(string key, Duration? usual, double least = 0) => section[key] is { } days
            ? DurationSetting.Read(days, usual ?? throw days.Error("needs a hospital", "Add [hospital], or remove it"), least)
            : null;
    }

    private Variant Read(Section section)
    {
        var name = section.Require("name", "\"alpha\"");
        if (name.Text() == Variant.FirstStrain || variants.Exists(earlier => earlier.Variant.Name == name.Text()))
            throw name.Error($"is {Spelling.Quote(name.Text())}, which is taken", "Choose another name");
        var firstDay = section.OrDefault("first_day", 0L).Day(horizon);
        var lastDay = section["last_day"]?.Day(horizon) ?? Math.Max(firstDay, horizon.Days - 1);
        if (lastDay < firstDay) throw section["last_day"]!.Error("is before first_day", "Swap or correct them");
        return new Variant(name.Text(), new Imports(section.Number("imports", 1), firstDay, lastDay))
        {
            Transmission = section.Number("transmission", 1),
            Severity = section.Number("severity", 1),
            Escape = section.Number("escape", 0),
        };
    }
}
