using System.Text.RegularExpressions;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Studies.Searching;

/// <summary>A searched policy in a sentence for each phase or tier.</summary>
internal sealed partial class PolicyWords(ModelSpec spec)
{
    public const string Nothing = "No restrictions.";

    private readonly double[,] hours = TimeUse.Hours(spec.Population, spec.Groups);

    public string Of(Policy policy) =>
        (policy.Ladder is { } ladder ? Of(ladder) : policy.Phases.Select(Of)).OfType<string>().ToArray() is [_, ..] sentences
            ? string.Join(' ', sentences)
            : Nothing;

    private static string List(string[] items) =>
        items.Length > 1 ? $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}" : items[0];

    [GeneratedRegex(@"^(\d+)(?:-(\d+)|\+)$")]
    private static partial Regex AgeBand();

    private static string Days(int days) => $"{days} day{(days == 1 ? "" : "s")}";

    private string DayName(int day) => spec.Horizon.DateOf(day) is { } date ? $"{date:d MMMM yyyy}" : $"day {day}";

    private string? Of(Phase phase) =>
        RulesOf(phase, null) is [_, ..] rules ? $"For {Days(phase.Days)} from {DayName(phase.FirstDay)}: {rules}." : null;

    // Tiers that order nothing, below the first that does, are as none.
    private IEnumerable<string> Of(Ladder ladder)
    {
        var trigger = ladder.Trigger;
        var tiers = ladder.Tiers.SkipWhile(tier => RulesOf(tier.Measures[0], null) == "").ToArray();
        var watched = trigger.Signal switch
        {
            Signal.Admissions => "admissions",
            Signal.Cases => "cases",
            Signal.Beds => "patients in hospital",
            _ => "patients in intensive care",
        };
        foreach (var (number, tier) in tiers.Index())
        {
            var when = tier.Enter == 0
                ? $"From {DayName(trigger.FirstReview)}"
                : $"When {watched} pass {tier.Enter:#,0.###} in 100,000{(trigger.IsWeekly ? " a week" : "")}";
            var rules = RulesOf(tier.Measures[0], number == 0 ? null : tiers[number - 1].Measures[0]);
            yield return number == 0 ? $"{when}: {rules}." : rules == "" ? $"{when}, the same holds." : $"{when}, also: {rules}.";
            var below = tier.Enter == 0 ? $"when {watched} fall below" : "below";
            if (tier.Leave > 0) yield return $"{(number == 0 ? "Lift this" : "Step back")} {below} {tier.Leave:#,0.###}.";
            else if (tier.Enter > 0) yield return "This is then kept.";
        }
        if (tiers.Length == 0) yield break;
        yield return $"Reviewed every {Days(trigger.ReviewDays)} from {DayName(trigger.FirstReview)}, on counts {Days(trigger.DelayDays)} old; "
            + $"a tier holds for at least {Days(tiers[0].ShortestDays)}, and none after {DayName(trigger.LastDay)}.";
    }

    /// <param name="below">A tier whose rules need not be said again.</param>
    private string RulesOf(Phase phase, Phase? below)
    {
        var rules =
            from activity in Enumerable.Range(1, spec.Population.Activities.Count - 1)
            from alike in TakingPart(activity).GroupBy(member => phase.Attendance[activity, member])
            where alike.Any(member => alike.Key < (below?.Attendance[activity, member] ?? 1))
            let who = alike.Count() == TakingPart(activity).Count() ? "" : $" for {Who([.. alike], [.. TakingPart(activity).Except(alike)])}"
            orderby who.Length > 0, who
            group spec.Population.Activities[activity] by (Theta: alike.Key, Who: who);
        string[] clauses =
        [
            .. Dial.All.Where(dial => dial.ActsIn(phase) && (below is null || dial.ValueIn(below) != dial.ValueIn(phase)))
                .Select(dial => Clause(dial, dial.ValueIn(phase)!.Value)).OfType<string>(),
            .. rules.Select(rule => $"{List([.. rule])} {(rule.Key.Theta == 0 ? "closed" : $"cut to {100 * rule.Key.Theta:0.#} %")}{rule.Key.Who}"),
        ];
        return string.Join("; ", clauses);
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
