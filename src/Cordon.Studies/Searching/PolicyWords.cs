using System.Text.RegularExpressions;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Studies.Searching;

/// <summary>A searched policy in a sentence for each phase.</summary>
internal sealed partial class PolicyWords(ModelSpec spec)
{
    private readonly double[,] hours = TimeUse.Hours(spec.Population, spec.Groups);

    public string Of(Policy policy) =>
        policy.Phases.Select(Of).OfType<string>().ToArray() is [_, ..] sentences ? string.Join(' ', sentences) : "No restrictions.";

    private static string List(string[] items) =>
        items.Length > 1 ? $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}" : items[0];

    [GeneratedRegex(@"^(\d+)(?:-(\d+)|\+)$")]
    private static partial Regex AgeBand();

    private string? Of(Phase phase)
    {
        var rules =
            from activity in Enumerable.Range(1, spec.Population.Activities.Count - 1)
            from alike in TakingPart(activity).GroupBy(member => phase.Attendance[activity, member])
            where alike.Key < 1
            let who = alike.Count() == TakingPart(activity).Count() ? "" : $" for {Who([.. alike], [.. TakingPart(activity).Except(alike)])}"
            orderby who.Length > 0, who
            group spec.Population.Activities[activity] by (Theta: alike.Key, Who: who);
        string[] clauses =
        [
            .. Dial.All.Where(dial => dial.ActsIn(phase)).Select(dial => Clause(dial, dial.ValueIn(phase)!.Value)).OfType<string>(),
            .. rules.Select(rule => $"{List([.. rule])} {(rule.Key.Theta == 0 ? "closed" : $"cut to {100 * rule.Key.Theta:0.#} %")}{rule.Key.Who}"),
        ];
        var start = spec.Horizon.DateOf(phase.FirstDay) is { } date ? $"{date:d MMMM yyyy}" : $"day {phase.FirstDay}";
        return clauses.Length == 0 ? null : $"For {phase.Days} day{(phase.Days == 1 ? "" : "s")} from {start}: {string.Join("; ", clauses)}.";
    }

    private string? Clause(Dial dial, double value) =>
        dial == Dial.Masks ? "masks outside homes"
        : dial == Dial.ClosingHour ? $"all but work, education and transit shut from {TimeSpan.FromHours(value):hh\\:mm}"
        : dial == Dial.LargestGathering ? $"at most {value:N0} people together for leisure"
        : dial == Dial.Tracing ? (value != 0 ? "contact tracing" : spec.Tracing?.Always == true ? "no contact tracing" : null)
        : $"{dial.Words.Heading.ToLowerInvariant()} of {dial.Words.Phrase.Replace("{}", $"{value:#,0.##}", StringComparison.Ordinal)}";

    private IEnumerable<int> TakingPart(int activity) => Enumerable.Range(0, spec.Groups.Count).Where(group => hours[activity, group] > 0);

    // Neighbouring ages read better as one span, and two spans better as the one between them.
    private string Who(int[] groups, int[] exempt)
    {
        if (!spec.Groups.Names.All(AgeBand().IsMatch)) return List([.. groups.Select(group => spec.Groups.Names[group])]);
        var spans = SpansOf(groups);
        return spans.Count > 1 && SpansOf(exempt) is [var gap] && gap.From > spans[0].From && gap.From < spans[^1].From
            ? $"all but ages {gap}"
            : $"ages {List([.. spans.Select(span => $"{span}")])}";
    }

    private List<Band> SpansOf(int[] groups)
    {
        List<Band> spans = [];
        foreach (var ends in groups.Select(group => AgeBand().Match(spec.Groups.Names[group]).Groups))
        {
            var band = new Band(int.Parse(ends[1].Value), ends[2].Success ? int.Parse(ends[2].Value) : Band.Open);
            if (spans is [.., var last] && last.To == band.From - 1) spans[^1] = last with { To = band.To };
            else spans.Add(band);
        }

        return spans;
    }
}
