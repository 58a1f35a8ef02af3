using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[[policies.tiers]], with the keys of their policy that say when they hold.</summary>
internal sealed class LadderSection
{
    public const string Enter = "enter", Leave = "leave", ShortestDays = "shortest_days";

    public static readonly KeyTable PolicyKeys = new(TriggerSetting.Keys) { ["first_day"] = Form.Day, ["last_day"] = Form.Day };

    public static readonly KeyTable TierKeys = new(PhaseSection.MeasureKeys)
    {
        Required = ["enter"],
        [Enter] = Form.Amount,
        [Leave] = Form.Amount,
        [ShortestDays] = Form.Whole(0, Study.MostDays),
    };

    private readonly List<(Tier Thresholds, PhaseSection Measures)> tiers = [];

    public LadderSection(Section policy, Setting list, Horizon horizon, StudyPaths paths)
    {
        var first = policy.OrDefault("first_day", 0L);
        var last = policy.OrDefault("last_day", Math.Max(first.Day(horizon), horizon.Days - 1L));
        var days = PhaseSection.DaysOf(first, last, horizon);
        Trigger = new TriggerSetting(policy, days.First, days.Last);
        Trigger.RequireReview(first, horizon);
        foreach (var table in list.Tables())
        {
            var section = table.Section(TierKeys);
            tiers.Add((ReadThresholds(section), new PhaseSection(section, last.At, days, horizon, paths)));
        }
        if (tiers.Count == 0) throw list.Error("is empty", "Add a tier, or remove it");
    }

    public TriggerSetting Trigger { get; }

    public IEnumerable<PhaseSection> Measures => tiers.Select(tier => tier.Measures);

    public Ladder Bind(Func<PhaseSection, IEnumerable<Phase>> bind) =>
        new(Trigger.Values, [.. tiers.Select(tier => tier.Thresholds with { Measures = [.. bind(tier.Measures)] })]);

    private Tier ReadThresholds(Section section)
    {
        var given = section.Require(Enter, "3");
        var enter = given.Number(Bounds.NotNegative);
        if (tiers is [.., var (below, _)] && enter <= below.Enter)
        {
            throw given.Error(
                $"is {enter}, and the tier before it is entered at {below.Enter}", "List the tiers in rising order, each with a higher `enter`");
        }
        var leave = section.Number(Leave, enter);
        if (leave > enter)
            throw section[Leave]!.Error($"is {leave}, above `enter`, so the tier would end as soon as it began", $"Give at most {enter}");
        return new Tier(enter, leave, section.Count(ShortestDays, 0), []);
    }
}
