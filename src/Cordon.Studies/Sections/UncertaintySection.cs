using Cordon.Models;
using Cordon.Studies.Presets;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[uncertainty]: the inputs that are drawn anew for each run.</summary>
internal sealed class UncertaintySection
{
    private const int UsualDraws = 50, MostDraws = 1000;

    private static readonly string[] Sections =
    [
        "disease", "hospital", "mixing", "compartments", "risk", "agents", "testing", "economy", "costs", "policies", "adherence",
        .. MeasureSections.Keys.Names,
    ];

    // A fit has settled these for today.
    private static readonly string[] Fitted = ["disease.r0", "disease.fatality", "hospital.admission"];

    private static readonly KeyTable OwnKeys = new()
    {
        ["draws"] = Form.Whole(2, MostDraws),
        ["from"] = Form.Text,
        ["share"] = Form.Number(0.001, 1),
        ["preset_ranges"] = Form.Flag,
    };

    public static readonly KeyTable Keys = new(OwnKeys, KeyTable.Of(Sections, RangeSetting.Forms)) { TakesWholeKeys = true };

    public UncertaintySection(Setting table, Study study, Preset? preset)
    {
        if (table.Value is true) table = table with { Value = new SettingMap() };
        var section = table.Section(Keys);
        if (!study.HasSchedules) throw table.Error("needs schedules, and the study has none", "Remove it; a forecast has its own bands");
        Draws = section.Count("draws", UsualDraws);
        Share = section.Number("share");
        if (Share < 1 && study.Recipe is null) throw section["share"]!.Error("needs a synthesised population", "Give 1, or remove it");
        List<UncertainInput> inputs = [];
        if (EnsembleOf(section["from"], study) is { } members) inputs.Add(members);
        foreach (var (key, setting) in Ranges(table.Entries().Where(entry => !OwnKeys.Has(entry.Key))))
            inputs.Add(new RangeSetting(Checked(key, setting, study, inputs), setting, study));
        var usual = section.Flag("preset_ranges", true) ? preset?.Ranges.Entries() : null;
        foreach (var (key, setting) in Ranges(usual ?? []).Where(range => IsLeftToPreset(range.Key, study, inputs)))
            inputs.AddRange(OfPreset(key, setting, study));
        if (inputs.Count == 0 && !study.Drifts)
            throw table.Error("has nothing to draw", "Give a range, as disease.r0 = [2.2, 3.4], or an ensemble as `from`");
        Inputs = inputs;
    }

    public int Draws { get; }

    /// <summary>Of the people, those on whom agents run the draws; null if that goes by their number.</summary>
    public double? Share { get; }

    public IReadOnlyList<UncertainInput> Inputs { get; }

    /// <summary>Makes the ensemble that a study draws from its start, unless it names one.</summary>
    public static void FillStart(Setting root)
    {
        if (Overrides.Find(root, "uncertainty.from") is { } from && Overrides.Find(root, "start.from") is null)
            Overrides.Put(root, "start.from", from);
    }

    private static EnsembleInput? EnsembleOf(Setting? from, Study study)
    {
        var start = study.Find("start.from");
        if (from is not null && Path.GetFullPath(study.Paths.File(from)) != Path.GetFullPath(study.Paths.File(start!)))
            throw from.Error("and start.from name different ensembles", "Remove one of them");
        return study.Start is { } today && (from is not null || !today.NamesMember) ? new EnsembleInput(today.Ensemble, start!) : null;
    }

    // A key may be written in quotes or with bare dots, which nest tables.
    private static IEnumerable<(string Key, Setting Setting)> Ranges(IEnumerable<KeyValuePair<string, Setting>> entries, string? above = null) =>
        entries.SelectMany(entry =>
        {
            var key = above is null ? entry.Key : Overrides.Join(above, entry.Key);
            return entry.Value.Value is SettingMap { Count: > 0 } inner && !inner.ContainsKey(RangeSetting.Factor)
                ? Ranges(inner, key)
                : [(key, entry.Value)];
        });

    // A range for a duration is one for its mean.
    private static string Checked(string key, Setting setting, Study study, List<UncertainInput> earlier)
    {
        var path = Overrides.PathOf(key, setting.At);
        if (!Sections.Contains(path[0]) || path is ["agents", "runs"])
            throw setting.Error($"is a range for {Spelling.Quote(key)}, which cannot vary", $"Name a number under {string.Join(", ", Sections)}");
        if (key is "agents.transmission" or "compartments.transmission" or "risk.scale" && study.Disease.HasOwnR0)
            throw setting.Error($"is a range for {key}, whose place disease.r0 takes", "Give the range for disease.r0");
        if (!setting.IsTable && study.Find($"{key}.mean") is not null) key += ".mean";
        return earlier.Find(input => Overlap(input.Key, key)) is { } twin
            ? throw setting.Error($"varies what the range for {twin.Key} does", "Remove one of them")
            : key;
    }

    private static bool IsLeftToPreset(string key, Study study, List<UncertainInput> own) =>
        study.Find(key) is { } inForce && Preset.Gave(inForce)
        && !own.Exists(input => Overlap(input.Key, key))
        && !((study.Start is not null || study.Drifts) && Fitted.Contains(key))
        && !(key == "disease.r0" && (study.Compartments.R0 is null || study.Agents.R0 is null));

    // The study's own values may leave no room for a preset's range, which is then passed over.
    private static RangeSetting[] OfPreset(string key, Setting setting, Study study)
    {
        try
        {
            return [new RangeSetting(key, setting, study)];
        }
        catch (InputException)
        {
            return [];
        }
    }

    private static bool Overlap(string one, string other) =>
        $"{one}.".StartsWith($"{other}.", StringComparison.Ordinal) || $"{other}.".StartsWith($"{one}.", StringComparison.Ordinal);
}
