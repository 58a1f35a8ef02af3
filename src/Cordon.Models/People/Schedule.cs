using Cordon.Models.Numerics;

namespace Cordon.Models.People;

/// <summary>Everyone's visits on one kind of day, indexed by person and by place.</summary>
internal sealed class Schedule
{
    private readonly Buckets<Visit> byPerson;
    private readonly Buckets<Visitor> byPlace;
    private readonly Lazy<Resident[]> residents;
    private readonly Lock outingsInUse = new();
    private Buckets<Outing>? outings;

    /// <param name="byPerson">Each person's visits, in time order and without overlap.</param>
    public Schedule(Weekdays days, Buckets<Visit> byPerson, int[] homes, Buckets<int> byHome)
    {
        (Days, this.byPerson) = (days, byPerson);
        residents = new(() => PrepareForAgents(homes, byHome));
        byPlace = Buckets.Collect<Visitor>(byHome.Keys, add =>
        {
            for (var person = 0; person < homes.Length; person++)
            {
                foreach (var visit in byPerson[person])
                {
                    if (visit.Place != homes[person]) add(visit.Place, new Visitor(person, visit.Activity, visit.From, visit.To));
                }
            }
        });
    }

    /// <summary>The weekdays that follow this schedule.</summary>
    public Weekdays Days { get; }

    public double ShareOfWeek => byte.PopCount((byte)Days) / 7.0;

    public Buckets<Visit> ByPerson => byPerson;

    public Buckets<Visitor> ByPlace => byPlace;

    /// <summary>By person. Only agents need them, so they are made when first asked for.</summary>
    public Resident[] Residents => residents.Value;

    public ReadOnlySpan<Visit> AllVisits => byPerson.All;

    public ReadOnlySpan<Visit> VisitsOf(int person) => byPerson[person];

    /// <summary>The visits of people who do not live at the place; at a home, its guests.</summary>
    public ReadOnlySpan<Visitor> VisitorsAt(int place) => byPlace[place];

    /// <summary>By person, made when first asked for.</summary>
    /// <param name="population">The one that follows this schedule.</param>
    public Buckets<Outing> Outings(Population population)
    {
        using var turn = outingsInUse.EnterScope();
        if (outings is null) (outings = Outing.All(population, this)).Value.ExpectRandomReads();
        return outings.Value;
    }

    private Resident[] PrepareForAgents(int[] homes, Buckets<int> byHome)
    {
        var all = Resident.All(this, byHome);
        LargePages.Prefer(all);
        LargePages.Prefer(homes);
        byPerson.ExpectRandomReads();
        byPlace.ExpectRandomReads();
        byHome.ExpectRandomReads();
        return all;
    }
}
