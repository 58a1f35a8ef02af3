using Cordon.Models.Numerics;
using Cordon.Models.People;

namespace Cordon.Models.Agents.Events;

/// <summary>
/// Who is where in the current step: the shared schedule, a person's status and a hashed draw. No schedule is ever rewritten.
/// </summary>
internal sealed class Whereabouts(RunState state)
{
    public const int None = -1;

    private const int MostGuesses = 48;

    private readonly Population population = state.Model.Population;
    private readonly Groups groups = state.Model.Groups;
    private readonly Status[] statuses = state.Statuses;
    private int[] company = new int[16];

    public int PlaceOf(int person)
    {
        var status = statuses[person];
        if ((status & (Status.Dead | Status.Isolated)) != 0) return (status & Status.Dead) != 0 ? None : population.HomeOf(person);
        foreach (var visit in state.Schedule.VisitsOf(person))
        {
            if (state.Slot >= visit.To) continue;
            return state.Slot < visit.From ? None : Attends(person, visit.Activity) ? visit.Place : population.HomeOf(person);
        }

        return None;
    }

    /// <summary>One of the others in the place, each as likely; <see cref="None"/> for someone alone.</summary>
    public int PickOther(int place, int self, ref RandomStream draws)
    {
        var residents = population.ResidentsOf(place);
        var visitors = state.Schedule.VisitorsAt(place);
        var listed = residents.Length + visitors.Length;
        if (listed < 2) return None;

        // A guess that is present is uniform among the present. Most places yield one long before they could be counted.
        for (var guesses = listed < 4 ? 0 : Math.Min(listed, MostGuesses); guesses > 0; guesses--)
        {
            var guess = draws.Below(listed);
            if (guess < visitors.Length)
            {
                if (IsPresent(visitors[guess]) && visitors[guess].Person != self) return visitors[guess].Person;
            }
            else if (residents[guess - visitors.Length] is var resident && resident != self && PlaceOf(resident) == place)
            {
                return resident;
            }
        }

        var others = Others(place, self);
        return others.IsEmpty ? None : others[draws.Below(others.Length)];
    }

    /// <summary>The share of the others in the place who are infectious.</summary>
    public double InfectiousShare(int place, int self)
    {
        var others = Others(place, self);
        var infectious = 0;
        foreach (var other in others) infectious += (int)(statuses[other] & Status.Infectious);
        return (double)infectious / (int)Status.Infectious / others.Length;
    }

    private ReadOnlySpan<int> Others(int place, int self)
    {
        var residents = population.ResidentsOf(place);
        var visitors = state.Schedule.VisitorsAt(place);
        if (company.Length < residents.Length + visitors.Length) company = new int[2 * (residents.Length + visitors.Length)];
        var count = 0;
        foreach (var resident in residents)
        {
            if (resident != self && PlaceOf(resident) == place) company[count++] = resident;
        }

        foreach (var visitor in visitors)
        {
            if (IsPresent(visitor) && visitor.Person != self) company[count++] = visitor.Person;
        }

        return company.AsSpan(0, count);
    }

    private bool IsPresent(Visitor visitor) =>
        visitor.Covers(state.Slot) && (statuses[visitor.Person] & (Status.Dead | Status.Isolated)) == 0
            && Attends(visitor.Person, visitor.Activity);

    private bool Attends(int person, int activity) =>
        state.Phase is not { } phase || state.Luck.Attends(person, activity, state.Day, phase.Attendance[activity, groups.Of(person)]);
}
