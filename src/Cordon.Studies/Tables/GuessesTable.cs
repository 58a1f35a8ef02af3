using Cordon.Models.Economy;
using Cordon.Models.Runs;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Tables;

/// <summary>guesses.csv: the settings in force that have no source. A comment with the word "guess" marks one in a study or a preset.</summary>
internal static class GuessesTable
{
    public const string Name = "guesses.csv";

    // The defaults that are guesses, with what each means.
    private static readonly (string Key, string Meaning)[] Defaults =
    [
        ("disease.initial_infected", "people infectious at the start"),
        ("hospital.overflow_fatality", "how many times as often a patient without a bed dies"),
        ("testing.intercept", "how often people test for no reason"),
        ("testing.isolation_days", "days at home after a positive test"),
        ("tracing.compliance", "the share of contacts who keep to quarantine"),
        ("tracing.delay_days", "days from a result to the contacts' quarantine"),
        ("economy.labour_elasticity", "how output follows the people able to work"),
    ];

    public static void Write(TextWriter writer, Study study, ModelSpec spec)
    {
        var table = new TidyTable(writer, "key", "value", "from", "note");
        var marked = study.Sections.SelectMany(section => Marked(study, section)).ToArray();
        foreach (var (setting, note) in marked) table.Row(setting.Key, setting.AsText(), Presets.Preset.Gave(setting) ? "preset" : "study", note);

        var written = study.AsWritten();
        foreach (var (key, meaning) in Defaults.ExceptBy(marked.Select(guess => guess.Setting.Key), guess => guess.Key))
        {
            if (key == "disease.initial_infected" && study.Start is not null) continue;
            if (study.Find(key) is { } setting && Overrides.Find(written, key) is null) table.Row(key, setting.AsText(), "default", meaning);
        }

        if (study.Find("search.masks") is null) return;
        if (study.Find("disease.mask_factor") is null)
            table.Row("disease.mask_factor", spec.MaskFactor, "default", "what masks leave of transmission");
        if (study.Find("economy.masks") is null) table.Row("economy.masks", new GdpParameters([]).Masks, "default", "their cost, as a share of GDP");
    }

    // A default stands at the line of its section's heading, and so is never marked.
    private static IEnumerable<(Setting Setting, string Note)> Marked(Study study, Setting setting)
    {
        if (study.GuessNoteOf(setting) is { } note) return [(setting, note)];
        IEnumerable<Setting> parts = setting.Value switch { SettingMap entries => entries.Values, List<Setting> items => items, _ => [] };
        return parts.SelectMany(part => Marked(study, part));
    }
}
