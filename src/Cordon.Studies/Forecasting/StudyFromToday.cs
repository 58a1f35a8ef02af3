using Cordon.Models.Policies;
using Cordon.Studies.Ensembles;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;
using Cordon.Studies.Tables;

namespace Cordon.Studies.Forecasting;

/// <summary>The study that goes on from a fit: its day 0 is the day after the last one seen, and it starts from the ensemble.</summary>
internal sealed class StudyFromToday(Study study, Scheduled scheduled)
{
    public const string AsNow = "as-now";

    // If the study's own days are used up, or nearly, restrictions may hold for so many from today.
    private const int LeastDays = 28, UsualDays = 180;

    private readonly int today = scheduled.AsNow.FirstDay;

    private int Days => study.Horizon.Days - today is >= LeastDays and var left ? left : UsualDays;

    /// <summary>Its paths lead from the folder, where the ensemble lies too.</summary>
    public void Write(TextWriter writer, string folder)
    {
        var tree = study.AsWritten();
        var sections = tree.Entries();
        foreach (var key in (string[])["calibration", "sweeps"]) sections.Remove(key);
        foreach (var (section, key) in ((string, string)[])[("disease", "initial_infected"), ("testing", "first_week"), ("search", "applied")])
            (sections.GetValueOrDefault(section)?.Value as SettingMap)?.Remove(key);
        Put(tree, "start_date", study.Horizon.DateOf(today)!.Value);
        Put(tree, "days", (long)Days);
        Put(tree, "start", new SettingMap { ["from"] = tree with { Value = EnsembleFile.Name } });

        if (study.Search is not null) sections.TryAdd("uncertainty", tree with { Value = new SettingMap() });
        if (sections.GetValueOrDefault("search") is { IsTable: true } search) MoveEarliestDays(search);
        MovePolicies(StudyAsOf.ListOf(tree, "policies"));
        if (StudyAsOf.ListOf(tree, "policies").Count == 0) sections.Remove("policies");
        foreach (var vaccine in StudyAsOf.ListOf(tree, "vaccines")) MoveVaccine(vaccine);
        foreach (var variant in StudyAsOf.ListOf(tree, "variants")) MoveSpan(variant);
        if (Overrides.Find(tree, "disease.imports") is { IsTable: true } imports) MoveSpan(imports);
        if (sections.GetValueOrDefault("calendar") is { } calendar) sections["calendar"] = WithDates(calendar);

        writer.WriteLine($"# The study from {study.Horizon.DateOf(today):O} on, the day after the last one that the fit saw.");
        writer.WriteLine($"# The policy \"{AsNow}\" holds the last week's attendance; \"none\" lifts it. Both keep the fitted transmission.");
        new TomlWriter(writer, text => study.Paths.NamedBy(text) is { } file ? StudyPaths.Spell(file, folder) : (string)text.Value)
        {
            Comment = study.GuessNoteOf,
        }.Write(tree);
        var held = scheduled.AsNow with { FirstDay = 0, LastDay = Days - 1, Venues = null };
        writer.Write($"\n{PolicyToml.Write(scheduled.Model.Spec, new Policy(AsNow, [held]))}");
    }

    private static void Put(Setting table, string key, object value) =>
        table.Entries()[key] = (table.Entries().GetValueOrDefault(key) ?? table) with { Value = value };

    private int? DayOf(Setting table, string key) => table.Entries().GetValueOrDefault(key)?.Day(study.Horizon, DosesSetting.EarliestDay);

    // The policy that was in force is history, and so is any phase that has ended.
    private void MovePolicies(List<Setting> policies)
    {
        var inForce = study.Find("calibration.policy")!.Text();
        foreach (var phases in policies.Select(policy => StudyAsOf.ListOf(policy, "phases")))
        {
            phases.RemoveAll(phase => DayOf(phase, "last_day") < today);
            phases.ForEach(MoveSpan);
        }

        policies.RemoveAll(policy => StudyAsOf.NameOf(policy) == inForce || StudyAsOf.NameOf(policy) == AsNow || HasEnded(policy));
        policies.ForEach(MoveSpan);

        bool HasEnded(Setting policy) =>
            StudyAsOf.ListOf(policy, "tiers").Count > 0 ? DayOf(policy, "last_day") < today : StudyAsOf.ListOf(policy, "phases").Count == 0;
    }

    // As a number, the time that it takes to react counts from today. A date cannot lie before it.
    private void MoveEarliestDays(Setting search)
    {
        foreach (var (key, days) in search.Entries().Where(entry => entry.Key is "earliest_day" or "reaction_days").ToArray())
            search.Entries()[key] = days.Value is List<Setting> items ? days with { Value = items.ConvertAll(NotBeforeToday) } : NotBeforeToday(days);

        Setting NotBeforeToday(Setting day) =>
            day.Value is long or double || day.Day(study.Horizon) >= today ? day : day with { Value = study.Horizon.DateOf(today)!.Value };
    }

    // Doses may lie before day 0, so they keep their dates.
    private void MoveVaccine(Setting vaccine)
    {
        var firstDay = DayOf(vaccine, "first_day") ?? (vaccine.Entries().ContainsKey("doses") ? null : 0);
        if (firstDay is { } first) Put(vaccine, "first_day", study.Horizon.DateOf(first)!.Value);
        if (DayOf(vaccine, "last_day") is { } last) Put(vaccine, "last_day", study.Horizon.DateOf(last)!.Value);
    }

    // What has ended lasts for today alone, so that a variant stays part of the study.
    private void MoveSpan(Setting table)
    {
        foreach (var key in (string[])["first_day", "last_day"])
        {
            if (DayOf(table, key) is { } day) Put(table, key, study.Horizon.DateOf(Math.Max(today, day))!.Value);
        }
    }

    private Setting WithDates(Setting setting)
    {
        if (setting.Value is long or double) return setting with { Value = study.Horizon.DateOf(setting.Day(study.Horizon))!.Value };
        if (setting.Value is List<Setting> items) return setting with { Value = items.ConvertAll(WithDates) };
        foreach (var (key, entry) in (setting.Value as SettingMap ?? []).ToArray()) setting.Entries()[key] = WithDates(entry);
        return setting;
    }
}
