using Cordon.Models.Agents;
using Cordon.Models.People;
using Cordon.Models.Runs;

namespace Cordon.Models.Analysis;

/// <summary>The kinds of history that a person may have.</summary>
internal enum Story : byte { Isolated, DetectedNotIsolated, TestedButMissed, NeverTested, FalsePositive, Died, NotInfected, Reinfected }

/// <summary>What may stand in a timeline.</summary>
internal enum Happening
{
    Infected, Infectious, NegativeTest, TruePositive, FalsePositive, Aware, Isolated, Recovered, Died, Symptoms, InHospital, Quarantined,
}

/// <summary>Something over the steps [From, Until); a moment has them equal.</summary>
internal readonly record struct Episode(Happening What, int From, int Until);

/// <summary>Personal histories of infection, tests, awareness, isolation and recovery (Cortes Balcells et al. 2025, section 4.5).</summary>
internal sealed class Timelines(Journal journal, ModelSpec spec)
{
    private readonly Horizon horizon = spec.Horizon;

    // By person, positions in the journal.
    private readonly Buckets<int> infections = Buckets.Index(journal.Infections.Count, spec.Population.Count, i => journal.Infections[i].Person);
    private readonly Buckets<int> tests = Buckets.Index(journal.Tests.Count, spec.Population.Count, i => journal.Tests[i].Person);
    private readonly ILookup<int, Quarantine> quarantines = journal.Quarantines.ToLookup(order => order.Person);

    /// <summary>People to show: the stories take turns, and each one's people are spread over the epidemic.</summary>
    public IEnumerable<int> Examples(int count) => ByStory()
        .SelectMany(alike => Enumerable.Range(0, count).Select(turn => (Turn: turn, Person: alike[(int)(Spread(turn) * alike.Count)])))
        .OrderBy(pick => pick.Turn).Select(pick => pick.Person).Distinct().Take(count);

    public Story StoryOf(int person)
    {
        if (infections[person] is not [.., var latest]) return HasTest(person, test => test.Positive) ? Story.FalsePositive : Story.NotInfected;
        if (journal.Infections[latest].Course.Death <= horizon.Steps) return Story.Died;
        if (infections[person].Length > 1) return Story.Reinfected;
        if (HasTest(person, test => test is { Infectious: true, IsolationDays: > 0 })) return Story.Isolated;
        if (HasTest(person, test => test is { Infectious: true, Positive: true })) return Story.DetectedNotIsolated;
        return tests[person].IsEmpty ? Story.NeverTested : Story.TestedButMissed;
    }

    /// <summary>The person's episodes in the order of time, cut at the end of the run.</summary>
    public IEnumerable<Episode> Of(int person) => AllOf(person).Where(episode => episode.From <= horizon.Steps)
        .Select(episode => episode with { Until = Math.Min(episode.Until, horizon.Steps) }).OrderBy(episode => episode.From);

    // Each story's people, in the order of their first infection or false positive.
    private IEnumerable<List<int>> ByStory()
    {
        var stories = new Story?[spec.Population.Count];
        for (var person = 0; person < stories.Length; person++) stories[person] = StoryOf(person);
        List<int>[] people = [.. Enum.GetValues<Story>().Select(_ => new List<int>())];
        var infected = journal.Infections.Where(infection => infection.Infector != Infection.AtStart).Select(infection => infection.Person);
        var misled = journal.Tests.Where(test => test.Positive && infections[test.Person].IsEmpty).Select(test => test.Person);
        foreach (var person in infected.Concat(misled))
        {
            if (stories[person] is { } story) people[(int)story].Add(person);
            stories[person] = null;
        }

        return people.Where(alike => alike.Count > 0);
    }

    // Multiples of the golden ratio fill [0, 1) evenly, however many are taken.
    private static double Spread(int turn) => (0.4 + turn * 0.6180339887) % 1;

    private bool HasTest(int person, Func<TakenTest, bool> matches)
    {
        foreach (var position in tests[person])
        {
            if (matches(journal.Tests[position])) return true;
        }

        return false;
    }

    private IEnumerable<Episode> EpisodesOf(Course course)
    {
        yield return new(Happening.Infectious, course.Onset, course.Until);
        if (spec.Disease.HasSymptomStage && course.SymptomsFrom != Course.Never)
            yield return new(Happening.Symptoms, course.SymptomsFrom, course.Until);
        var stay = spec.Disease.Hospital is { Confines: true } ? course.Admission : null;
        var end = course.IsFatal ? course.Death : Math.Max(course.Until, stay?.ConfinedUntil ?? 0);
        if (stay is not null && stay.ConfinedFrom < end)
            yield return new(Happening.InHospital, stay.ConfinedFrom, Math.Min(stay.ConfinedUntil, end));
        yield return new(course.IsFatal ? Happening.Died : Happening.Recovered, end, end);
    }

    private IEnumerable<Episode> AllOf(int person)
    {
        foreach (var infection in infections[person].ToArray().Select(position => journal.Infections[position]))
        {
            yield return new(Happening.Infected, infection.Step, infection.Step);
            foreach (var episode in EpisodesOf(infection.Course)) yield return episode;
        }

        foreach (var (_, step, infectious, positive, known, days) in tests[person].ToArray().Select(position => journal.Tests[position]))
        {
            yield return new(!positive ? Happening.NegativeTest : infectious ? Happening.TruePositive : Happening.FalsePositive, step, step);
            if (positive && infectious) yield return new(Happening.Aware, known, known);
            var midnight = (known / Clock.SlotsPerDay + 1) * Clock.SlotsPerDay;
            if (days > 0) yield return new(Happening.Isolated, midnight, midnight + days * Clock.SlotsPerDay);
        }

        foreach (var (_, firstDay, days) in quarantines[person].Distinct())
            yield return new(Happening.Quarantined, firstDay * Clock.SlotsPerDay, (firstDay + days) * Clock.SlotsPerDay);
    }
}
