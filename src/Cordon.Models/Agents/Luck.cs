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
}

/// <summary>One run's randomness, keyed by purpose and person, so that two policies under one seed share their luck.</summary>
internal sealed class Luck(RandomKey seed, int run)
{
    private readonly RandomKey[] keys = [.. Enum.GetValues<Purpose>().Select(purpose => seed.For(run).For((int)purpose))];

    /// <param name="occasion">Tells apart one person's decisions of one purpose: a step, a day, a count.</param>
    public RandomKey For(Purpose purpose, int person, int occasion = 0) => keys[(int)purpose].For((long)person << 32 | (uint)occasion);

    /// <summary>Whether the person goes to the activity on that day, when it has attendance θ.</summary>
    public bool Attends(int person, int activity, int day, double theta) =>
        theta >= 1 || For(Purpose.Attendance, person, day << 8 | activity).Uniform < theta;

    /// <summary>A uniform sample: those with the lowest draws, so one person more or less changes it by one at most.</summary>
    public int[] Sample(int people, int count)
    {
        var chosen = new PriorityQueue<int, double>(count + 1);
        var bar = count == 0 ? 0.0 : 1.0;
        for (var person = 0; person < people; person++)
        {
            var draw = For(Purpose.Start, person).Uniform;
            if (draw >= bar) continue;
            chosen.Enqueue(person, -draw);
            if (chosen.Count > count) chosen.Dequeue();
            if (chosen.Count == count && chosen.TryPeek(out _, out var highest)) bar = -highest;
        }

        return [.. chosen.UnorderedItems.Select(item => item.Element).Order()];
    }
}
