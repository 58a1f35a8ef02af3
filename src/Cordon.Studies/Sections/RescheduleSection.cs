using Cordon.Models;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Studies.Binding;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>policies.phases.reschedule: true, or a table that says who fits their day to the opening hours, and by which penalties.</summary>
internal sealed class RescheduleSection
{
    private static readonly Bounds Penalty = new(0, 1000);

    private static readonly KeyTable PenaltyKeys = new()
    {
        ["constant"] = Form.Number(Penalty),
        ["early"] = Form.Number(Penalty),
        ["late"] = Form.Number(Penalty),
        ["short"] = Form.Number(Penalty),
        ["long"] = Form.Number(Penalty),
    };

    public static readonly KeyTable Keys = new()
    {
        ["share"] = Form.Share,
        ["penalties"] = Form.ByName(Form.OneOf(SchedulingPenalties.Published.Keys) | PenaltyKeys),
    };

    private readonly Setting setting;
    private readonly double share = 1;
    private readonly (string Activity, Setting Setting, SchedulingPenalties Penalties)[] given = [];

    private RescheduleSection(Setting setting)
    {
        this.setting = setting;
        if (!setting.IsTable) return;
        var section = setting.Section(Keys);
        share = section.Number("share") ?? share;
        given = [.. section["penalties"]?.Entries().Select(entry => (entry.Key, entry.Value, Penalties(entry.Key, entry.Value))) ?? []];
    }

    /// <summary>Equal for settings that make the same week of the same hours.</summary>
    public string Key => setting.AsText();

    /// <summary>Null if the phase does not reschedule.</summary>
    public static RescheduleSection? Read(Section phase)
    {
        if (phase["reschedule"] is not { } setting || !(setting.IsTable || setting.Flag())) return null;
        return phase["opening_hours"] is null
            ? throw setting.Error("has no opening hours to move visits into", "Add opening_hours to the phase, as \"05:00-20:00\", or remove it")
            : new RescheduleSection(setting);
    }

    /// <summary>The week that people follow in place of this one.</summary>
    public IReadOnlyList<Schedule> Apply(BindingContext context, IReadOnlyList<Schedule> week, ulong[] openSlots)
    {
        var activities = context.Population.Activities;
        var byActivity = activities.Select(SchedulingPenalties.Of).ToArray();
        foreach (var (activity, entry, penalties) in given) byActivity[entry.Locate(activity, activities, "activity")] = penalties;
        var rescheduler = new Rescheduler(context.Population, context.Groups, openSlots, byActivity, share);
        if (week.Any(rescheduler.HasVisitsOutsideHours)) WarnOfGuessedPenalties(activities, context.Log);
        else context.Log.Warn($"{setting.At}: reschedule changes nothing, as no visit lies outside the opening hours. Narrow them, or remove it.");
        return rescheduler.Apply(week);
    }

    private static SchedulingPenalties Penalties(string activity, Setting setting)
    {
        if (activity is Population.HomeName or Rescheduler.Transit)
            throw setting.Error("has no penalties of its own: time at home and rides follow the visits", "Remove it");
        var published = SchedulingPenalties.Published;
        if (setting.Value is string) return published.Values.ElementAt(setting.Pick([.. published.Keys], "activity of OASIS"));

        var section = setting.Section(PenaltyKeys);
        var usual = SchedulingPenalties.Of(activity);
        return new SchedulingPenalties(
            section.Number("constant") ?? usual.Constant,
            section.Number("early") ?? usual.Early,
            section.Number("late") ?? usual.Late,
            section.Number("short") ?? usual.Short,
            section.Number("long") ?? usual.Long);
    }

    private void WarnOfGuessedPenalties(IReadOnlyList<string> activities, IStudyLog log)
    {
        string[] settled = [Population.HomeName, Rescheduler.Transit, .. given.Select(entry => entry.Activity)];
        var guessed = activities.Except(settled).Where(activity => !SchedulingPenalties.Knows(activity)).ToArray();
        if (guessed.Length == 0) return;
        log.Warn(
            $"{setting.At}: reschedule has no penalties for {string.Join(", ", guessed.Select(name => Spelling.Quote(name)))}, "
            + $"and takes those of shop. Choose them, as reschedule.penalties = {{ \"{guessed[0]}\" = \"leisure\" }}.");
    }
}
