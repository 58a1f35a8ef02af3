using System.Text;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Tables;

/// <summary>A policy as a [[policies]] block that a study file takes as it is.</summary>
internal static class PolicyToml
{
    /// <summary>Writes days, attendance, transmission and dials; opening hours, limits and other visits have no such form.</summary>
    public static string Write(ModelSpec spec, Policy policy)
    {
        List<string> lines = ["[[policies]]", $"name = {Quote(policy.Name)}"];
        foreach (var phase in policy.Phases) lines.AddRange(["", "[[policies.phases]]", .. Days(spec, phase), .. Measures(spec, phase)]);
        if (policy.Ladder is var (trigger, tiers))
        {
            lines.Add($"signal = \"{Setting.Word(trigger.Signal)}\"");
            lines.AddRange([$"signal_delay_days = {trigger.DelayDays}", $"review_days = {trigger.ReviewDays}", .. Days(spec, tiers[0].Measures[0])]);
            foreach (var (enter, leave, shortestDays, measures) in tiers)
            {
                lines.AddRange("", "[[policies.tiers]]", $"enter = {enter}", $"leave = {leave}", $"shortest_days = {shortestDays}");
                lines.AddRange(Measures(spec, measures.Single()));
            }
        }
        return string.Concat(lines.Select(line => line + '\n'));
    }

    // A study that starts from a fit counts its days from today, and the study of that fit does not. Dates mean the same in both.
    private static string[] Days(ModelSpec spec, Phase phase)
    {
        return [$"first_day = {Day(phase.FirstDay)}", $"last_day = {Day(phase.LastDay)}"];

        string Day(int day) => spec.Past is null ? $"{day}" : $"{spec.Horizon.DateOf(day):O}";
    }

    private static List<string> Measures(ModelSpec spec, Phase phase)
    {
        if (phase.Venues is not null) throw new ArgumentException("A phase with venues of its own cannot be written.", nameof(phase));
        var activities = spec.Population.Activities;
        List<string> lines = [];
        foreach (var (activity, name) in activities.Index())
        {
            var byGroup = spec.Groups.Names.Select((group, g) => (Group: group, Theta: phase.Attendance[activity, g])).ToArray();
            var restricted = byGroup.Where(cell => cell.Theta < 1).Select(cell => $"{Key(cell.Group)} = {cell.Theta}").ToArray();
            if (restricted.Length == 0) continue;
            var alike = byGroup.All(cell => cell.Theta == byGroup[0].Theta);
            lines.Add($"attendance.{Key(name)} = {(alike ? $"{byGroup[0].Theta}" : $"{{ {string.Join(", ", restricted)} }}")}");
        }
        lines.AddRange((phase.Transmission ?? []).Zip(activities).Where(pair => pair.First != 1)
            .Select(pair => $"transmission.{Key(pair.Second)} = {pair.First}"));
        lines.AddRange(Dial.All.Where(dial => dial.ActsIn(phase))
            .Select(dial => $"{dial.Key} = {DialSetting.Text(dial, dial.ValueIn(phase)!.Value)}"));
        return lines;
    }

    private static string Key(string name) => name.Length > 0 && name.All(c => char.IsAsciiLetter(c) || c == '_') ? name : Quote(name);

    private static string Quote(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var c in text) quoted.Append(c is '"' or '\\' ? $"\\{c}" : char.IsControl(c) ? $"\\u{(int)c:X4}" : $"{c}");
        return quoted.Append('"').ToString();
    }
}
