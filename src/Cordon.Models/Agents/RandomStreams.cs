using Cordon.Models.Numerics;

namespace Cordon.Models.Agents;

/// <summary>The random decisions of a run. Numbers are part of every result: add new ones at the end.</summary>
internal enum Purpose
{
    Start,
    Course,
    Attendance,
    Attempt,
    Prompt,
    RoutineTest,
    Result,
    ReferenceStep,
    Immunity,
    Import,
    Intercept,
    Forced,
    RaisedAttempt,
    RaisedPrompt,
    RaisedTest,
    SymptomTest,
    Infectiousness,
    Symptoms,
    Severity,
    Followed,
    Willingness,
    VaccinationTurn,
    TestTurn,
    TracingTurn,
    OtherContacts,
    Reached,
    Quarantine,
    Survey,
    Past,
}

/// <summary>One run's randomness, keyed by purpose and person, so that two policies under one seed share their random numbers.</summary>
internal sealed class RandomStreams(RandomKey seed, int run, AttendanceDraw attendance = AttendanceDraw.Daily)
{
    // With more parts, finding their highest bar costs more than it saves.
    private const int FewParts = 32;

    private readonly KeyBranches[] keys = [.. Enum.GetValues<Purpose>().Select(purpose => seed.For(run).For((int)purpose).Branches)];
    private readonly int dayFactor = attendance == AttendanceDraw.Daily ? 1 << 8 : 0;

    /// <param name="occasion">Tells apart one person's decisions of one purpose: a step, a day, a count.</param>
    public RandomKey For(Purpose purpose, int person, int occasion = 0) => Of(purpose).For(person, occasion);

    /// <summary>For a loop over many people.</summary>
    public PurposeKeys Of(Purpose purpose) => new(keys[(int)purpose]);

    /// <summary>Whether the person goes to the activity on that day, when it has attendance θ.</summary>
    public bool Attends(int person, int activity, int day, double theta) =>
        theta >= 1 || For(Purpose.Attendance, person, day * dayFactor | activity).Uniform < theta;

    /// <summary>
    /// A uniform sample from each part of the people: those with the lowest draws, lowest first.
    /// One person more or less then changes it by one at most.
    /// </summary>
    /// <param name="partOf">Null if there is one part.</param>
    public int[][] Sample(Purpose purpose, int people, Func<int, int>? partOf, int[] counts)
    {
        var chosen = Array.ConvertAll(counts, count => new PriorityQueue<int, double>());
        var bars = Array.ConvertAll(counts, count => count == 0 ? 0.0 : 1.0);
        var (own, highestBar) = (Of(purpose), 1.0);
        for (var person = 0; person < people; person++)
        {
            var draw = own.For(person, 0).Uniform;
            if (draw >= highestBar) continue;
            var part = partOf?.Invoke(person) ?? 0;
            if (draw >= bars[part]) continue;
            var queue = chosen[part];
            queue.Enqueue(person, -draw);
            if (queue.Count > counts[part]) queue.Dequeue();
            if (queue.Count == counts[part] && queue.TryPeek(out _, out var highest)) bars[part] = -highest;
            if (bars.Length <= FewParts) highestBar = bars.Max();
        }

        return [.. chosen.Select(queue => queue.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element).ToArray())];
    }

    /// <summary>The keys of one purpose in one run.</summary>
    internal readonly struct PurposeKeys(KeyBranches keys)
    {
        public RandomKey For(int person, int occasion) => keys.For((long)person << 32 | (uint)occasion);
    }
}
