using System.Collections;
using Cordon.Models.Agents;
using Cordon.Models.People;
using Cordon.Models.Runs;

namespace Cordon.Models.Analysis;

/// <summary>The tallies of one agent run that only its journal can give. They count agents, not the real people of a sample.</summary>
internal sealed class RunDetail
{
    public RunDetail(AgentModel model, Journal journal, Groups? areas)
    {
        var (days, population) = (model.Horizon.Days, model.Population);
        (ByActivity, OffspringByDay, DetectedByDay) = (new int[population.Activities.Count], new Offspring[CompleteDays(model)], new int[days]);
        if (areas is not null) ByArea = new Outcome(days, areas.Count, new AreaLoad(model.Spec, areas).Recorded);
        var parents = journal.Parents();
        var children = new int[parents.Length];
        foreach (var parent in parents.Where(parent => parent >= 0)) children[parent]++;
        Early = new EarlyCases(population, journal, children, CompleteDays(model));
        var detected = journal.Tests.Where(test => test is { Infectious: true, Positive: true }).ToLookup(test => test.Person, test => test.Step);
        var wasDetected = new BitArray(population.Count);
        foreach (var person in detected) wasDetected[person.Key] = true;
        var places = new List<int>();
        foreach (var infection in journal.Infections.Where(infection => infection.Infector != Infection.AtStart))
        {
            var day = infection.Step / Clock.SlotsPerDay;
            if (wasDetected[infection.Person] && HasTestDuring(infection, detected[infection.Person])) DetectedByDay[day]++;
            if (infection.Infector < 0) FromOutside++;
            else ByActivity[infection.Stay.Activity]++;
            if (infection.Infector >= 0 && !population.IsHome(infection.Stay.Place)) places.Add(infection.Stay.Place);
            if (areas?.Of(infection.Person) is not { } area) continue;
            ByArea![Series.Infections, day, area]++;
            if (infection.Course.Admission is not { } admission) continue;
            ByArea.Add(Series.Admissions, admission.Day, area, 1);
            ByArea.Occupy(Series.Beds, admission.Day, admission.Days, area);
        }

        Places = [.. places.Order()];
        FollowChains(journal, parents, children);
    }

    /// <summary>Infections by what the infected person was doing.</summary>
    public int[] ByActivity { get; }

    public int FromOutside { get; }

    /// <summary>The place of each infection outside homes, sorted.</summary>
    public int[] Places { get; }

    /// <summary>By the area of the person's home; null without areas.</summary>
    public Outcome? ByArea { get; }

    public EarlyCases Early { get; }

    /// <summary>By day of infection, those who had a true positive test during that infection.</summary>
    public int[] DetectedByDay { get; }

    /// <summary>By day of infection, for the days whose cases were followed to the end.</summary>
    public Offspring[] OffspringByDay { get; }

    /// <summary>How many of those cases infected 0, 1, 2 ... others.</summary>
    public List<int> SecondaryCases { get; } = [];

    /// <summary>How many of their infections came 0, 1, 2 ... whole days after their own.</summary>
    public List<int> GenerationDays { get; } = [];

    /// <summary>NaN if they infected nobody.</summary>
    public double MeanGenerationDays { get; private set; }

    /// <summary>The first days of a run, whose cases have all but surely ended with it. Later ones would seem to infect too few.</summary>
    public static int CompleteDays(AgentModel model) => Math.Max(0, model.Horizon.Days - (int)Math.Ceiling(
        model.Strains.Max(strain => strain.Latent.Mean + strain.Infectious.Mean + 3 * double.Hypot(strain.Latent.Sd, strain.Infectious.Sd))));

    public int InfectionsAt(int place) => FirstFrom(place + 1) - FirstFrom(place);

    private int FirstFrom(int place) => ~Array.BinarySearch(Places, place, Comparer<int>.Create((item, sought) => item < sought ? -1 : 1));

    // Those infectious at the start were infected at no known time, and are left out.
    private void FollowChains(Journal journal, int[] parents, int[] children)
    {
        var steps = 0.0;
        foreach (var (position, infection) in journal.Infections.Index())
        {
            if (IsFollowed(infection))
            {
                OffspringByDay[infection.Step / Clock.SlotsPerDay] += new Offspring(1, children[position]);
                Tally(SecondaryCases, children[position]);
            }

            if (parents[position] < 0 || journal.Infections[parents[position]] is var parent && !IsFollowed(parent)) continue;
            Tally(GenerationDays, (infection.Step - parent.Step) / Clock.SlotsPerDay);
            steps += infection.Step - parent.Step;
        }

        MeanGenerationDays = steps / Clock.SlotsPerDay / GenerationDays.Sum();
    }

    private bool IsFollowed(Infection infection) =>
        infection.Infector != Infection.AtStart && infection.Step / Clock.SlotsPerDay < OffspringByDay.Length;

    private static bool HasTestDuring(Infection infection, IEnumerable<int> steps) =>
        steps.Any(step => infection.Step <= step && step < infection.Course.Until);

    private static void Tally(List<int> counts, int value)
    {
        while (counts.Count <= value) counts.Add(0);
        counts[value]++;
    }
}
