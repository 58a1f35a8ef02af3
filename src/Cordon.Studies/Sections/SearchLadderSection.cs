using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Search;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>The keys of [search] for policies with tiers.</summary>
internal sealed class SearchLadderSection
{
    public const int UsualShortestDays = 14;
    private const int UsualTiers = 2, MostTiers = 6, MostThresholds = 1000;

    // Groups have no chance in them, and would answer to a signal of one patient. Below about this many, a real count is mostly noise.
    private const double LeastCount = 10;

    private static readonly double[] RoundNumbers =
        [.. Enumerable.Range(-3, 8).SelectMany(power => ((int[])[10, 15, 20, 30, 40, 50, 70]).Select(digits => double.Parse($"{digits}e{power}")))];

    public static readonly KeyTable Keys = new(TriggerSetting.Keys)
    {
        ["tiers"] = Form.Whole(1, MostTiers),
        ["thresholds"] = Form.ListOf(Form.Amount),
    };

    private readonly int tiers;
    private readonly double[]? thresholds;

    private SearchLadderSection(Section section, TriggerSetting trigger)
    {
        Trigger = trigger;
        tiers = section.Count("tiers", UsualTiers);
        if (section["thresholds"] is not { } list) return;
        thresholds = [.. list.Items().Select(item => item.Number(Bounds.NotNegative)).Distinct().Order()];
        if (thresholds.Length < tiers || thresholds.Length > MostThresholds)
            throw list.Error($"has {thresholds.Length} different values", $"Give from {tiers}, one for each tier, to {MostThresholds}");
    }

    public TriggerSetting Trigger { get; }

    /// <summary>Null for a search of calendars.</summary>
    /// <param name="starts">The earliest day of each front.</param>
    public static SearchLadderSection? Read(Section section, IEnumerable<Setting> starts, Setting earliest, Horizon horizon, ModelKind model)
    {
        if (section["kind"]?.Choice<PolicyKind>() is not PolicyKind.Triggered)
        {
            return Keys.Names.Select(key => section[key]).FirstOrDefault(setting => setting is not null) is { } idle
                ? throw idle.Error("belongs to a search of tiers", "Remove it, or set search.kind = \"triggered\"")
                : null;
        }
        if (model.IsRandom) throw section["kind"]!.Error("is searched by groups, and its shortlist is run on agents", "Remove search.model");
        if (section["phases"]?.Count(1, int.MaxValue) > 1) throw section["phases"]!.Error("belongs to calendars", "Give search.tiers in its place");
        foreach (var start in starts) TriggerFrom(start).RequireReview(start, horizon);
        return new SearchLadderSection(section, TriggerFrom(earliest));

        TriggerSetting TriggerFrom(Setting start) => new(section, start.Day(horizon), horizon.Days - 1);
    }

    /// <summary>The rules of one-phase calendars, as those of ladders.</summary>
    public SpaceRules AddTo(SpaceRules rules, double people) => rules with
    {
        Phases = tiers,
        Trigger = Trigger.Values with { FirstDay = rules.EarliestDay },
        Thresholds = thresholds ?? UsualThresholds(people),
    };

    // A threshold of 0 is met from the first review on, and never fallen below.
    private double[] UsualThresholds(double people)
    {
        var highest = Trigger.Values.Signal switch { Signal.Cases => 5000, Signal.Icu => 100, _ => 500 };
        var lowest = Math.Min(highest / 20.0, LeastCount * Models.Policies.Trigger.PerPeople / people);
        return [0, .. RoundNumbers.Where(level => level >= lowest && level <= highest)];
    }
}
