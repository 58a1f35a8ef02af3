using System.Runtime.CompilerServices;
using Cordon.Models.Numerics;
using Cordon.Models.People;

namespace Cordon.Models.Agents.Events;

/// <summary>
/// Who is where in the current step: the shared schedule, a person's status and a hashed draw. No schedule is ever rewritten.
/// </summary>
internal sealed class Whereabouts(RunState state)
{
    // Who has one of these keeps none of their visits.
    private const Status Confined = Status.Absent | Status.KeptAtHome;

    private readonly Population population = state.Model.Population;
    private readonly Groups groups = state.Model.Groups;
    private readonly Status[] statuses = state.Statuses;

    /// <summary>Says that <see cref="StayOf"/> will soon be asked.</summary>
    public void Expect(int person)
    {
        state.Schedule.ByPerson.ExpectKey(person);
        population.ExpectHome(person);
        if (state.Displaces) groups.Expect(person);
    }

    /// <summary>Says that <see cref="Came"/> will soon be asked.</summary>
    public void ExpectVisitor(int person)
    {
        Cache.Fetch(statuses[person]);
        if (state.Displaces) groups.Expect(person);
    }

    public Stay StayOf(int person)
    {
        var (status, slot) = (statuses[person], state.Slot);
        if ((status & Confined) != 0) return (status & Status.Absent) != 0 ? Stay.Nowhere : AtHome(person);
        foreach (var visit in state.Schedule.VisitsOf(person))
        {
            if (slot >= visit.To) continue;
            if (slot < visit.From) break;
            return Attends(person, visit.Place, visit.Activity) ? new Stay(visit.Place, visit.Activity) : AtHome(person);
        }

        return Stay.Nowhere;
    }

    /// <summary>Where someone is who plans this visit now; negative if nowhere.</summary>
    public int PlaceInsteadOf(int person, int place, int activity) =>
        (statuses[person] & Status.Absent) != 0 ? Stay.Nowhere.Place
        : (statuses[person] & Confined) == 0 && Attends(person, place, activity) ? place
        : population.HomeOf(person);

    /// <summary>Whether a person is at home whatever the policy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSureToBeHome(Resident resident, Status status, int slot) =>
        (resident.PlansHome(slot) | (status & Status.KeptAtHome) != 0) & (status & Status.Absent) == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAtHome(int person)
    {
        var isSure = IsSureToBeHome(state.Residents[person], statuses[person], state.Slot);
        return !state.Displaces || isSure ? isSure : StayOf(person).Place == population.HomeOf(person);
    }

    /// <summary>Whether a visitor who is due now has come.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Came(in Visitor visitor, int place) => (statuses[visitor.Person] & Confined) == 0 & Attends(visitor.Person, place, visitor.Activity);

    private Stay AtHome(int person) => new(population.HomeOf(person), Population.Home);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Attends(int person, int place, int activity) => !state.Displaces || activity == Population.Home || IsLet(person, place, activity);

    private bool IsLet(int person, int place, int activity)
    {
        var (group, venues) = (groups.Of(person), state.Venues);
        var theta = state.Attendance![activity, group];
        if (venues.Restricts) theta *= venues.Opening(activity, group, state.Slot) * venues.Admitted(person, place, activity);
        return state.Streams.Attends(person, activity, state.Day, theta);
    }
}
