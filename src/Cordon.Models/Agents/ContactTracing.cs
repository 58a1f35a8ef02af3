using System.Collections;
using System.Runtime.InteropServices;
using Cordon.Models.Measures;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents;

/// <summary>
/// Quarantines the contacts of cases, at the end of the day of their result. A case's contacts are its household, those whom it infected
/// within the look-back, and some <see cref="OtherContacts"/>, so that quarantine also falls on people who are well.
/// </summary>
internal sealed class ContactTracing : AgentMeasure
{
    private readonly AgentRun run;
    private readonly TracingParameters rules;
    private readonly Population population;
    private readonly OtherContacts others;
    private readonly BitArray isTraced;
    private readonly List<DayPlans> plans = [];

    // The few days that can still matter, each at day % length: infections by their day, and cases by the day of their result.
    private readonly List<(int Infector, int Person, int Activity)>[] infections;
    private readonly List<(int Person, int FirstDay)>[] cases;

    public ContactTracing(AgentRun run, TracingParameters rules)
    {
        this.run = run;
        this.rules = rules;
        population = run.Model.Population;
        others = new OtherContacts(population);
        isTraced = new BitArray(population.Count);
        var days = rules.LookbackDays + (int)Math.Ceiling(run.Model.Parameters.Testing!.ResultDelayDays) + 1;
        infections = [.. Enumerable.Range(0, days).Select(_ => new List<(int, int, int)>())];
        cases = [.. Enumerable.Range(0, days).Select(_ => new List<(int, int)>())];
    }

    /// <summary>Someone who was tested today.</summary>
    public void AddCase(int person, int resultDay) => cases[resultDay % cases.Length].Add((person, Math.Max(0, run.Day - rules.LookbackDays)));

    public override void Reset()
    {
        plans.Clear();
        foreach (var day in cases) day.Clear();
    }

    public override void BeginDay()
    {
        plans.Add(new DayPlans(run.Model, run.Streams, run.Today));
        infections[run.Day % infections.Length].Clear();
    }

    public override void OnInfection(int person, int infector, int activity, in Course course)
    {
        if (infector >= 0) infections[run.Day % infections.Length].Add((infector, person, activity));
    }

    public override void EndDay()
    {
        var known = cases[run.Day % cases.Length];
        if (rules.IsOnUnder(run.Today.Phase))
        {
            var traced = WithinCapacity(known);
            foreach (var batch in traced.Chunk(Cache.Ahead))
            {
                Expect(batch);
                foreach (var (person, firstDay) in batch) TraceCompany(person, firstDay);
            }

            foreach (var alike in traced.GroupBy(one => one.FirstDay, one => one.Person)) TraceInfected(alike, alike.Key);
        }

        known.Clear();
    }

    private List<(int Person, int FirstDay)> WithinCapacity(List<(int Person, int FirstDay)> known) =>
        run.ServedToday(rules.CasesPerDay) is var capacity && known.Count <= capacity
            ? known
            : [.. known.OrderBy(one => run.Streams.For(Purpose.TracingTurn, one.Person, run.Day).Uniform).Take(capacity)];

    // Each step asks for the memory that the next one reads.
    private void Expect((int Person, int FirstDay)[] batch)
    {
        foreach (var (person, _) in batch)
        {
            population.ExpectHome(person);
            run.Model.Groups.Expect(person);
        }

        foreach (var (person, _) in batch) population.Residents.ExpectKey(population.HomeOf(person));
        foreach (var (person, _) in batch) population.Residents.ExpectItems(population.HomeOf(person));
        foreach (var schedule in plans[batch[0].FirstDay..].Select(day => day.Venues.Schedule).Distinct())
        {
            foreach (var (person, _) in batch) schedule.ByPerson.ExpectKey(person);
            foreach (var (person, _) in batch) schedule.ByPerson.ExpectItems(person);
            foreach (var (person, _) in batch)
            {
                foreach (var visit in schedule.VisitsOf(person))
                {
                    schedule.ByPlace.ExpectKey(visit.Place);
                    population.Residents.ExpectKey(visit.Place);
                }
            }
        }
    }

    private void TraceCompany(int person, int firstDay)
    {
        run.Count(person, Series.Traced);
        foreach (var member in population.ResidentsOf(population.HomeOf(person)))
        {
            if (member != person) Call(person, member, Population.Home);
        }

        var draws = run.Streams.For(Purpose.OtherContacts, person, run.Day).Stream();
        foreach (var (other, activity) in others.Of(person, CollectionsMarshal.AsSpan(plans)[firstDay..], rules.OtherContacts, draws))
            Call(person, other, activity);
    }

    private void TraceInfected(IEnumerable<int> infectors, int firstDay)
    {
        foreach (var person in infectors) isTraced[person] = true;
        for (var day = firstDay; day <= run.Day; day++)
        {
            foreach (var (infector, person, activity) in infections[day % infections.Length])
            {
                if (isTraced[infector]) Call(infector, person, activity);
            }
        }

        foreach (var person in infectors) isTraced[person] = false;
    }

    // The draws go by the pair and the day, so a contact who is named twice has no second chance.
    private void Call(int person, int contact, int activity)
    {
        var isReached = run.Streams.For(Purpose.Reached, contact, person).For(run.Day).Uniform < rules.Found[activity];
        if (!isReached || run.Streams.For(Purpose.Quarantine, contact, run.Day).Uniform >= rules.Compliance || run.Residents.IsDead(contact)) return;
        var firstDay = run.Day + 1 + rules.DelayDays;
        run.Residents.Confine(contact, Confinement.Quarantine, firstDay, rules.QuarantineDays);
        run.Journal?.Quarantines.Add(new Quarantine(contact, firstDay, rules.QuarantineDays));
    }
}
