using Cordon.Models.Measures;
using Cordon.Models.People;
using Cordon.Models.Runs;
using Cordon.Studies.Binding;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[tracing]: which contacts of a case are reached, and their quarantine.</summary>
internal sealed class TracingSection : IMeasureSection
{
    private const string AllOthers = "all";
    private const int LongestWait = 60;

    // Guesses. An activity that the population lacks is passed over.
    private static readonly Dictionary<string, double> UsuallyFound =
        new() { [Population.HomeName] = 1, ["work"] = 0.5, ["education"] = 0.5, [AllOthers] = 0.1 };

    public static readonly KeyTable Keys = new()
    {
        ["found"] = Form.OneOrByName(Form.Share),
        ["lookback_days"] = Form.Whole(0, LongestWait),
        ["delay_days"] = Form.Whole(0, LongestWait),
        ["quarantine_days"] = Form.Whole(0, 365),
        ["compliance"] = Form.Share,
        ["cases_per_day"] = Form.Number(0, double.PositiveInfinity),
        ["other_contacts"] = Form.Whole(0, 1000),
        ["always"] = Form.Flag,
    };

    private readonly Setting? foundSetting;
    private readonly Dictionary<string, double> found;
    private readonly TracingParameters rules;

    public TracingSection(Setting table, bool hasTesting)
    {
        Setting = table;
        var section = table.Section(Keys);
        if (!hasTesting) throw table.Error("needs people who test, or no case is ever found", "Add [testing], as with symptoms = 4");
        foundSetting = section["found"];
        found = foundSetting switch
        {
            null => UsuallyFound,
            { IsTable: true } => foundSetting.Entries().ToDictionary(entry => entry.Key, entry => entry.Value.Number(Bounds.Share)),
            _ => new() { [AllOthers] = foundSetting.Number(Bounds.Share) },
        };
        var usual = new TracingParameters([.. found.Values]);
        rules = usual with
        {
            LookbackDays = section.Count("lookback_days", usual.LookbackDays),
            DelayDays = section.Count("delay_days", usual.DelayDays),
            QuarantineDays = section.Count("quarantine_days", usual.QuarantineDays),
            Compliance = section.Number("compliance", usual.Compliance),
            CasesPerDay = section.Number("cases_per_day") ?? usual.CasesPerDay,
            OtherContacts = section.Count("other_contacts", usual.OtherContacts),
            Always = section.Flag("always", usual.Always),
        };
    }

    public Setting Setting { get; }

    public bool Acts => rules.QuarantinesAnyone;

    public ModelSpec AddTo(ModelSpec spec, BindingContext context)
    {
        var activities = spec.Population.Activities;
        foreach (var (name, entry) in foundSetting?.Value as SettingMap ?? []) entry.Locate(name, [.. activities, AllOthers], "activity");
        double[] byActivity = [.. activities.Select(name => found.GetValueOrDefault(name, found.GetValueOrDefault(AllOthers)))];
        return Acts ? spec with { Tracing = rules with { Found = byActivity } } : spec;
    }
}
