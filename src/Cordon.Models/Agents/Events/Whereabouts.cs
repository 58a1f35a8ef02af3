using Cordon.Models.Numerics;
using Cordon.Models.People;

namespace Cordon.Models.Agents.Events;

/// <summary>
/// Who is where in the current step: the shared schedule, a person's status and a hashed draw. No schedule is ever rewritten.
/// </summary>
internal sealed class Whereabouts(RunState state)
{
    public const int Nobody = -1;

    private const int MostGuesses = 48;

    private readonly Population population = state.Model.Population;
    private readonly Groups groups = state.Model.Groups;
    private readonly Status[] statuses = state.Statuses;
    private readonly bool countsPlanned = state.Model.Parameters.Crowd == Crowd.Planned;
    private int[] company = new int[16];

    public Stay StayOf(int person)
    {
        var status = statuses[person];
        if ((status & (Status.Dead | Status.Isolated)) != 0) return (status & Status.Dead) != 0 ? Stay.Nowhere : AtHome(person);
        foreach (var visit in state.Venues.Schedule.VisitsOf(person))
        {
            if (state.Slot >= visit.To) continue;
            if (state.Slot < visit.From) break;
            return Attends(person, visit.Place, visit.Activity) ? new Stay(visit.Place, visit.Activity) : AtHome(person);
        }

        return Stay.Nowhere;
    }

    /// <summary>One of the others in the crowd, each as likely; <see cref="Nobody"/> if there is none, or that one did not come.</summary>
    public int PickOther(int place, int self, ref RandomStream draws)
    {
        var residents = population.ResidentsOf(place);
        var visitors = state.Venues.Schedule.VisitorsAt(place);
        var listed = residents.Length + visitors.Length;
        if (listed < 2) return Nobody;

        // A guess that is in the crowd is uniform among it. Most places yield one long before they could be counted.
        for (var guesses = listed < 4 ? 0 : Math.Min(listed, MostGuesses); guesses > 0; guesses--)
        {
            var guess = draws.Below(listed);
            var (person, present) = (self, false);
            if (guess >= visitors.Length) present = StayOf(person = residents[guess - visitors.Length]).Place == place;
            else if (visitors[guess].Covers(state.Slot)) present = Came(person = visitors[guess].Person, place, visitors[guess].Activity);
            if (person != self && (present || countsPlanned)) return present ? person : Nobody;
        }

        var others = Others(place, self, out var crowd);
        return crowd > 0 && draws.Below(crowd) is var pick && pick < others.Length ? others[pick] : Nobody;
    }

    /// <summary>y: the infectious others in the place, as a share of the others in the crowd.</summary>
    public double InfectiousShare(int place, int self)
    {
        var (infectious, _) = (0, 0);
        int crowd;
        foreach (var other in Others(place, self, out crowd)) infectious += (int)(statuses[other] & Status.Infectious);
        return (double)infectious / crowd;
    }

    /// <summary>The others who are present.</summary>
    /// <param name="crowd">Their number, or that of the others who were planned to be.</param>
    private ReadOnlySpan<int> Others(int place, int self, out int crowd)
    {
        var residents = population.ResidentsOf(place);
        var visitors = state.Venues.Schedule.VisitorsAt(place);
        if (company.Length < residents.Length + visitors.Length) company = new int[2 * (residents.Length + visitors.Length)];
        var (count, planned) = (0, residents.Length - 1);
        foreach (var resident in residents)
        {
            if (resident != self && StayOf(resident).Place == place) company[count++] = resident;
        }

        foreach (var visitor in visitors)
        {
            if (!visitor.Covers(state.Slot)) continue;
            planned++;
            if (visitor.Person != self && Came(visitor.Person, place, visitor.Activity)) company[count++] = visitor.Person;
        }

        crowd = countsPlanned ? planned : count;
        return company.AsSpan(0, count);
    }

    private Stay AtHome(int person) => new(population.HomeOf(person), Population.Home);

    private bool Came(int person, int place, int activity) =>
        (statuses[person] & (Status.Dead | Status.Isolated)) == 0 && Attends(person, place, activity);

    private bool Attends(int person, int place, int activity)
    {
        if (state.Phase is not { } phase || activity == Population.Home) return true;
        var (group, venues) = (groups.Of(person), state.Venues);
        var theta = phase.Attendance[activity, group];
        if (venues.Restricts) theta *= (venues.OpenSlots(activity, group) >> state.Slot & 1) * venues.Admitted(person, place, activity);
        return state.Luck.Attends(person, activity, state.Day, theta);
    }
}
