using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>The keys of a policy or a search that say what its tiers answer to.</summary>
internal sealed class TriggerSetting
{
    public const string SignalKey = "signal", DelayKey = "signal_delay_days", ReviewKey = "review_days";
    // Guesses.
    private const int UsualDelay = 4, UsualReview = 7;
    private const int LongestDelay = 60;

    public static readonly KeyTable Keys = new()
    {
        [SignalKey] = Form.Choice<Signal>(),
        [DelayKey] = Form.Whole(1, LongestDelay),
        [ReviewKey] = Form.Whole(1, Study.MostDays),
    };

    /// <param name="firstDay">No tier holds before it.</param>
    public TriggerSetting(Section section, int firstDay, int lastDay)
    {
        var signal = section.Choice(SignalKey, Signal.Admissions);
        Named = section[SignalKey]!;
        if (section[DelayKey] is { Value: 0L } none) throw none.Error("is 0, and a day's count is not known before it ends", "Give 1 or more");
        var delay = section.Count(DelayKey, UsualDelay);
        Values = new Trigger(signal, delay, section.Count(ReviewKey, UsualReview), firstDay, lastDay);
    }

    /// <summary>Where the signal is named.</summary>
    public Setting Named { get; }

    public Trigger Values { get; }

    /// <summary>Refuses a signal that the study's models do not give.</summary>
    public void RequireSignal(HospitalSection? hospital, TestingSection? testing)
    {
        var (isGiven, source, remedy) = Values.Signal switch
        {
            Signal.Cases => (testing is not null, "people who test", "Add [testing]"),
            Signal.Icu => (hospital?.HasIntensiveCare == true, "intensive care", "Add hospital.icu"),
            _ => (hospital is not null, "hospital", "Add [hospital]"),
        };
        if (!isGiven) throw Named.Error($"is '{Setting.Word(Values.Signal)}', and the study has no {source}", $"{remedy}, or choose another signal");
    }

    /// <summary>Refuses days among which none is a day of review.</summary>
    public void RequireReview(Setting culprit, Horizon horizon)
    {
        var end = Math.Min(Values.LastDay, horizon.Days - 1);
        if (Values.FirstReview <= end) return;
        throw culprit.Error(
            $"leaves no review: tiers change only every {Values.ReviewDays} days from day 0, and may hold from day {Values.FirstDay} to {end}",
            "Lower review_days, or give the tiers more days");
    }
}
