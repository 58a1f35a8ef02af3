using Cordon.Models.Diseases;
using Cordon.Models.People;
using Cordon.Studies.Binding;
using Cordon.Studies.Presets;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[hospital]: admissions, stays and beds.</summary>
internal sealed class HospitalSection
{
    public static readonly KeyTable Keys = new KeyTable()
    {
        ["admission"] = Form.OneOrByName(Form.Share),
        ["icu"] = Form.OneOrByName(Form.Share),
        ["delay_days"] = DurationSetting.Forms,
        ["stay_days"] = DurationSetting.Forms,
        ["icu_days"] = DurationSetting.Forms,
        ["confines"] = Form.Flag,
        ["beds"] = Form.OneOrByName(Form.Amount),
        ["icu_beds"] = Form.Amount,
        ["overflow_fatality"] = Form.Number(1, 1000),
    }.OrOff();

    private readonly Hospital values;
    private readonly ByAge admission;
    private readonly ByAge? icu, presetAdmission;
    private readonly Named<double?>? bedsByArea;

    public HospitalSection(Setting table, FormatDefaults defaults, Preset? preset)
    {
        var section = table.Section(Keys);
        var usual = new Hospital();
        var beds = section["beds"];
        admission = new ByAge(section.OrDefault("admission", usual.Admission.Highest), Bounds.Share);
        icu = section["icu"] is { } chances ? new ByAge(chances, Bounds.Share) : null;
        bedsByArea = beds is { IsTable: true } ? new(beds, count => count.Number(Bounds.NotNegative)) : null;
        values = new Hospital
        {
            Delay = DurationSetting.Read(section, "delay_days", usual.Delay),
            Stay = DurationSetting.Read(section, "stay_days", usual.Stay),
            IcuStay = icu is null && section["icu_days"] is null ? usual.IcuStay : DurationSetting.Read(section, "icu_days", usual.IcuStay),
            Confines = section.Flag("confines", defaults.HospitalConfines),
            Capacity = beds is { IsTable: true } ? beds.Entries().Values.Sum(count => count.Number(Bounds.Any)) : beds?.Number(Bounds.NotNegative),
            IcuCapacity = section.Number("icu_beds"),
            OverflowFatality = (beds ?? section["icu_beds"] ?? section["overflow_fatality"]) is null
                ? 1
                : section.Number("overflow_fatality", defaults.OverflowFatality),
        };
        if (icu is null && section["icu_beds"] is { } idle) throw idle.Error("needs a chance of intensive care", "Add hospital.icu, or remove it");
        if (icu is null) return;
        if (!Preset.Gave(icu.Setting)) RequireWithinAdmissions(icu, admission);
        else if (!Preset.Gave(admission.Setting)) presetAdmission = new ByAge(preset!.Find("hospital.admission")!, Bounds.Share);
    }

    /// <summary>What is known before the population is.</summary>
    public Hospital Values => values;

    public bool HasCapacity => values.Capacity is not null;

    public bool HasIntensiveCare => icu is not null;

    public bool GoesByArea => bedsByArea is not null;

    /// <summary>For people whose ages are unknown.</summary>
    public Hospital AtUsualAges() => values with { Admission = AgeTable.Constant(ByAge.MeanOverUsualAges(admission.FromBirth)) };

    public Hospital Bind(BindingContext context)
    {
        var admitted = admission.Bind(context);
        var intensive = icu?.Bind(context);

        // With the study's own admissions, the preset's intensive care keeps its share of them.
        if (presetAdmission?.Bind(context) is { } usual)
            intensive = intensive!.Zip(usual, (care, all) => care / all).Zip(admitted, (share, all) => share * all);
        intensive = intensive?.Zip(admitted, Math.Min);
        if (intensive?.Zip(admitted, (care, all) => care * values.IcuStay.Mean - all * values.Stay.Mean).Highest > 1e-12)
        {
            context.Cache.CheckOnce("days in intensive care", () => context.Log.Warn(
                $"{icu!.Setting.At}: patients would spend more days in intensive care than in beds of any kind. "
                + "Raise hospital.stay_days, which includes them, or lower hospital.icu_days."));
        }

        return values with { Admission = admitted, Icu = intensive };
    }

    /// <summary>Each area's beds: as given, or else its people's share of all. Null where that is unknown.</summary>
    public double?[] BedsByArea(Groups? areas)
    {
        if (areas is null) return bedsByArea is null ? [] : throw bedsByArea.Setting.Error("goes by area", "Name an attribute as areas.by");
        return bedsByArea?.For(areas.Names, "area", null)
            ?? [.. areas.Names.Select((_, area) => values.Capacity * areas.SizeOf(area) / areas.People)];
    }

    private static void RequireWithinAdmissions(ByAge icu, ByAge admission)
    {
        foreach (var (age, _) in icu.Table.Zip(admission.Table, (care, all) => care - all).Rows.Where(row => row.Value > 0))
        {
            throw icu.Setting.Error(
                $"is {icu.Table.At(age)} at age {age}, and hospital.admission only {admission.Table.At(age)}, so there would be more "
                + "in intensive care than are admitted",
                "Give both as chances for each infection, not for each admission");
        }
    }
}
