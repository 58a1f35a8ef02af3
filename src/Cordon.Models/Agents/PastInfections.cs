using Cordon.Models.Diseases;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents;

/// <summary>Gives the infections of a <see cref="PastEpidemic"/> to agents, each with a course whose times may lie before step 0.</summary>
internal sealed class PastInfections(AgentModel model, PastEpidemic past)
{
    // Today's protection by vaccines stands for that at an infection only if it is as recent as this.
    private const int DaysOfSameProtection = 42;

    // A group in which so many in a row cannot be infected has nobody left.
    private const int MostTries = 2000;

    private readonly Buckets<int> members = Buckets.Index(model.Population.Count, model.Groups.Count, model.Groups.Of);
    private readonly Func<int, double> susceptibility = model.Disease.Susceptibility.ValueByPerson(model.Population);

    /// <summary>The same course with all that lies before step 0 moved up to it.</summary>
    public static Course FromStart(Course course) => course with
    {
        Onset = Math.Max(0, course.Onset),
        Until = Math.Max(0, course.Until),
        SymptomsFrom = course.Until > 0 ? Math.Max(0, course.SymptomsFrom) : Course.Never,
        Admission = course.Admission is { } stay
            ? stay with { ConfinedFrom = Math.Max(0, stay.ConfinedFrom), ConfinedUntil = Math.Max(0, stay.ConfinedUntil) }
            : null,
    };

    /// <param name="protection">A person's against a strain, on day 0.</param>
    public IEnumerable<(int Person, Course Course)> Draw(RandomStreams streams, Func<int, int, Efficacy> protection)
    {
        var isTaken = new bool[model.Population.Count];
        for (var group = 0; group < model.Groups.Count; group++)
        {
            var draws = streams.For(Purpose.Past, group).Stream();
            var due = draws.Uniform();
            foreach (var (strain, daysAgo, people) in past.LatestInfections(group))
            {
                Efficacy Immunity(int person) => daysAgo <= DaysOfSameProtection ? protection(person, strain) : default;
                for (due += people * model.Population.SampleRate; due >= 1; due--)
                {
                    if (Pick(group, isTaken, Immunity, ref draws) is not { } person) break;
                    yield return (person, CourseOf(streams, new Host(person, 0, Immunity(person)), strain, daysAgo, draws.Below(Clock.SlotsPerDay)));
                }

                due %= 1;
            }
        }
    }

    private int? Pick(int group, bool[] isTaken, Func<int, Efficacy> immunity, ref RandomStream draws)
    {
        var candidates = members[group];
        var highest = model.Disease.Susceptibility.Highest;
        for (var tries = 0; tries < MostTries && !candidates.IsEmpty; tries++)
        {
            var person = candidates[draws.Below(candidates.Length)];
            if (isTaken[person] || !draws.Chance(susceptibility(person) / highest * (1 - immunity(person).Infection))) continue;
            isTaken[person] = true;
            return person;
        }

        return null;
    }

    // Those who would have died by step 0 are kept among the recovered, as they are in groups.
    private Course CourseOf(RandomStreams streams, Host host, int strain, int daysAgo, int slot)
    {
        var course = model.Courses[strain].Draw(streams, host, slot);
        var back = daysAgo * Clock.SlotsPerDay;
        return course with
        {
            Onset = course.Onset - back,
            Until = course.Until - back,
            SymptomsFrom = course.SymptomsFrom == Course.Never ? Course.Never : course.SymptomsFrom - back,
            Death = course.IsFatal && course.Death > back ? course.Death - back : Course.Never,
            Admission = course.Admission is { } stay
                ? stay with { Day = stay.Day - daysAgo, ConfinedFrom = stay.ConfinedFrom - back, ConfinedUntil = stay.ConfinedUntil - back }
                : null,
        };
    }
}
