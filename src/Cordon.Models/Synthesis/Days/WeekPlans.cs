using Cordon.Models.Numerics;
using Cordon.Models.Runs;
using Cordon.Models.Synthesis.Homes;

namespace Cordon.Models.Synthesis.Days;

/// <summary>Each person's weekday and weekend day, before they have places.</summary>
internal sealed class WeekPlans
{
    private static readonly int[] BandOfAge =
        [.. Enumerable.Range(0, SynthesisRules.OldestAge + 1).Select(age => DiaryPool.Ages.Count(band => band.To < age))];

    private readonly Residents residents;
    private readonly SynthesisRules rules;
    private readonly DiaryPool[][] pools;
    private readonly Diary[][] drawn;
    private readonly bool[] rides;
    private readonly int[] peopleInPool = new int[2 * DiaryPool.Ages.Count];

    public WeekPlans(Residents residents, int zones, SynthesisRules rules, RandomKey key, BatchRunner runner)
    {
        (this.residents, this.rules, rides) = (residents, rules, new bool[residents.Count]);
        pools =
        [
            .. Days.Select(day => DiaryPool.Ages
                .SelectMany(ages => new DiaryPool[] { new(ages, false, day, rules), new(ages, true, day, rules) }).ToArray()),
        ];
        drawn = [.. Days.Select(_ => new Diary[residents.Count])];
        runner.Run(zones, (_, zone) =>
        {
            var random = key.For(zone).Stream();
            foreach (var person in residents.In(zone))
            {
                rides[person] = random.Chance(rules.TransitShare);
                for (var day = 0; day < drawn.Length; day++)
                    drawn[day][person] = PoolOf(person) is { } pool ? pools[day][pool].Draw(ref random) : DayTemplates.AtHome;
            }
        });
        for (var person = 0; person < residents.Count; person++)
        {
            if (PoolOf(person) is { } pool) peopleInPool[pool]++;
        }
    }

    public static IReadOnlyList<DayKind> Days { get; } = Enum.GetValues<DayKind>();

    public Diary Of(int person, DayKind day) => drawn[(int)day][person];

    public bool Ever(int person, Pursuit pursuit) => drawn[0][person].Slots(pursuit) > 0 || drawn[1][person].Slots(pursuit) > 0;

    /// <summary>What a stay of the person's diary is for them.</summary>
    public Pursuit Resolve(int person, Stay stay) =>
        stay.Pursuit != Pursuit.Travel ? stay.Pursuit : rides[person] ? Pursuit.Transit : Pursuit.Alone;

    /// <summary>The people who draw that day from the built-in ones.</summary>
    public int WithBuiltIn(DayKind day) => peopleInPool.Where((_, pool) => pools[(int)day][pool].IsBuiltIn).Sum();

    /// <summary>The hours per person that the weighted diaries give for people of these ages and this employment.</summary>
    public double ExpectedHours(DayKind day, Pursuit pursuit)
    {
        var inCare = pursuit == Pursuit.Home ? 24.0 * (residents.Count - peopleInPool.Sum()) : 0;
        return (inCare + pools[(int)day].Zip(peopleInPool, (pool, people) => people * Hours(pool)).Sum()) / residents.Count;

        double Hours(DiaryPool pool) =>
            pool.MeanHours(pursuit) + (pursuit == Pursuit.Transit ? rules.TransitShare * pool.MeanHours(Pursuit.Travel) : 0);
    }

    // Null for those in a care home, who stay there.
    private int? PoolOf(int person) => residents.Members[person] is { Role: not Role.CareHome } member
        ? 2 * BandOfAge[member.Age] + (residents.Employed[person] ? 1 : 0)
        : null;
}
