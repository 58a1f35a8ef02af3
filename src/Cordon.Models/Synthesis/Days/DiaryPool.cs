using Cordon.Models.Numerics;
using Cordon.Models.People;

namespace Cordon.Models.Synthesis.Days;

/// <summary>The days from which people of one age band and employment draw one kind of day.</summary>
internal sealed class DiaryPool
{
    private readonly Diary[] diaries;
    private readonly double[] weights;
    private readonly Lottery lottery;

    public DiaryPool(Band ages, bool employed, DayKind day, SynthesisRules rules)
    {
        var alike = rules.Diaries.Where(diary => diary.Employed == employed && diary.Day == day && diary.Weight > 0).ToArray();
        diaries = Ages.Where(band => Stage(band) == Stage(ages)).OrderBy(band => Math.Abs(band.From - ages.From))
            .Select(band => Array.FindAll(alike, diary => diary.Ages.Overlaps(band))).FirstOrDefault(found => found.Length > 0) ?? [];
        IsBuiltIn = diaries.Length == 0;
        if (IsBuiltIn)
            diaries = [.. DayTemplates.All.Where(diary => diary.Employed == employed && diary.Day == day && diary.Ages.Overlaps(ages))];

        weights = [.. diaries.Select(diary => diary.Weight)];
        if (day == DayKind.Weekday && employed) Reweigh(Pursuit.Work, rules.AtWork);
        else if (day == DayKind.Weekday && Stage(ages) == 1) Reweigh(Pursuit.Education, rules.AtSchool);
        lottery = new Lottery(weights);
    }

    /// <summary>The bands within which people are matched.</summary>
    public static IReadOnlyList<Band> Ages { get; } = Band.Between([0, 4, 12, 16, 18, 25, 35, 50, 65, 75]);

    /// <summary>Whether no diary was found, so that the built-in days stand in.</summary>
    public bool IsBuiltIn { get; }

    public Diary Draw(ref RandomStream random) => diaries[lottery.Draw(ref random)];

    public double MeanHours(Pursuit pursuit) =>
        Clock.HoursPerSlot * diaries.Zip(weights, (diary, weight) => weight * diary.Slots(pursuit)).Sum() / lottery.Total;

    // A band with no diary borrows the nearest band's, but never across toddlers, pupils and adults.
    private static int Stage(Band ages) => ages.From < Ages[1].From ? 0 : ages.From < SynthesisRules.AdultAge ? 1 : 2;

    private void Reweigh(Pursuit pursuit, double? share)
    {
        var going = weights.Where((_, i) => diaries[i].Slots(pursuit) > 0).Sum();
        var staying = weights.Where((_, i) => diaries[i].Slots(pursuit) == 0).Sum();
        if (share is not { } wanted || going == 0 || staying == 0) return;
        for (var i = 0; i < weights.Length; i++) weights[i] *= diaries[i].Slots(pursuit) > 0 ? wanted / going : (1 - wanted) / staying;
    }
}
