using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cordon.Models.Numerics;
using Cordon.Models.People;

namespace Cordon.Models.Agents.Events;

/// <summary>
/// Processes whose rate follows each person's schedule, planned one day at a time. An hour at home counts for a small part of one in
/// class, so a steady rate that covers the class would waste most of its events. The rate at any moment covers both the planned
/// place and the home, as the person may be kept there.
/// </summary>
/// <param name="shares">By the activity of a contact, its share of the full rate.</param>
internal sealed class ScheduledChances(RunState state, Purpose purpose, float[] shares) : IChances
{
    // So many people's schedules are asked for together.
    private const int Batch = 32;

    private readonly Population population = state.Model.Population;
    private readonly Calendar<Chance> today = new(Clock.SlotsPerDay);
    private readonly List<Process> processes = [], newcomers = [];
    private int planned, inOrder;

    // The visit whose events are being filed. They carry it along, which spares them a second look at the schedule.
    private Visit planning;

    public void Reset()
    {
        today.Clear();
        processes.Clear();
        inOrder = 0;
        planned = 0;
    }

    /// <param name="from">The current step.</param>
    public void Begin(in Spell spell, int from, double rate)
    {
        // In small steps, as a wave's peak may hold a third of the people.
        if (processes.Count == processes.Capacity) processes.Capacity += processes.Count / 8 + 256;
        processes.Add(new Process
        {
            Spell = spell,
            Occasion = spell.FirstOccasion + 1,
            Rate = (float)rate,
            HazardLeft = (float)-Math.Log(state.Streams.For(purpose, spell.Person, spell.FirstOccasion).Uniform),
        });
    }

    public Span<Chance> Take()
    {
        if (state.Slot == 0) BeginDay();
        var unplanned = CollectionsMarshal.AsSpan(processes)[planned..];
        for (var first = 0; first < unplanned.Length; first += Batch) Plan(unplanned[first..Math.Min(unplanned.Length, first + Batch)]);
        planned = processes.Count;

        var due = today.Take(state.Slot);
        foreach (ref readonly var chance in due)
        {
            Cache.Fetch(state.Statuses[chance.Person]);
            Cache.Fetch(state.Residents[chance.Person * Functions.Indicator(!chance.PlansVisit)]);
            if (!state.Displaces) continue;
            state.Model.Groups.Expect(chance.Person);
            population.ExpectHome(chance.Person);
        }

        return due;
    }

    // In the order of people, the day's planning and each step's events read memory from front to back, which is much faster.
    private void BeginDay()
    {
        MergeNewcomers();
        DropEnded();
        inOrder = processes.Count;
        planned = 0;
    }

    private void MergeNewcomers()
    {
        var all = CollectionsMarshal.AsSpan(processes);
        newcomers.Clear();
        newcomers.AddRange(all[inOrder..]);
        newcomers.Sort();
        var (old, added) = (inOrder - 1, newcomers.Count - 1);
        for (var to = all.Length - 1; added >= 0; to--)
            all[to] = old >= 0 && all[old].CompareTo(newcomers[added]) > 0 ? all[old--] : newcomers[added--];
    }

    private void DropEnded()
    {
        var all = CollectionsMarshal.AsSpan(processes);
        var kept = 0;
        foreach (var process in all)
        {
            all[kept] = process;
            kept += Functions.Indicator(process.Spell.Until > state.Step);
        }

        CollectionsMarshal.SetCount(processes, kept);
    }

    private void Plan(Span<Process> batch)
    {
        var visits = state.Schedule.ByPerson;
        foreach (ref readonly var process in batch)
        {
            visits.ExpectKey(process.Spell.Person);
            population.ExpectHome(process.Spell.Person);
            Cache.Fetch(state.Residents[process.Spell.Person]);
        }

        foreach (ref readonly var process in batch) visits.ExpectItems(process.Spell.Person);
        foreach (ref readonly var process in batch) ExpectPlaces(process.Spell.Person);
        foreach (ref var process in batch) PlanRestOfDay(ref process);
    }

    private void ExpectPlaces(int person)
    {
        foreach (var visit in state.Schedule.VisitsOf(person)) population.ExpectSetting(visit.Place);
        if (state.Residents[person].Size == 0) state.Schedule.ByPlace.ExpectKey(population.HomeOf(person));
    }

    private void PlanRestOfDay(ref Process process)
    {
        var person = process.Spell.Person;
        var home = population.HomeOf(person);
        var atHome = shares[Population.Home];
        var guests = state.Residents[person].Size > 0 ? default : GuestsAt(home);
        var end = Math.Min(Clock.SlotsPerDay, process.Spell.Until - state.Day * Clock.SlotsPerDay);
        var slot = state.Slot;
        foreach (var visit in state.Schedule.VisitsOf(person))
        {
            if (visit.Place == home || visit.To <= slot) continue;
            var setting = population.SettingOf(visit.Place);
            var share = setting == Population.Home ? GuestsAt(visit.Place).Share : shares[setting];
            Pass(ref process, new Stretch(slot, Math.Min(visit.From, end), atHome), guests);
            planning = visit;
            Pass(ref process, new Stretch(Math.Max(slot, visit.From), Math.Min(visit.To, end), float.MaxNative(share, atHome)), guests);
            planning = default;
            slot = visit.To;
        }

        Pass(ref process, new Stretch(slot, end, atHome), guests);
    }

    // From the first guest's coming to the last one's going, at the highest share of any.
    private Stretch GuestsAt(int home)
    {
        var all = new Stretch(Clock.SlotsPerDay, 0, 0);
        foreach (var guest in state.Schedule.VisitorsAt(home))
            all = new Stretch(Math.Min(all.From, guest.From), Math.Max(all.To, guest.To), Math.Max(all.Share, shares[guest.Activity]));
        return all;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pass(ref Process process, Stretch own, Stretch guests)
    {
        if (guests.Share <= own.Share)
        {
            Pass(ref process, own);
            return;
        }

        Pass(ref process, own with { To = Math.Min(own.To, guests.From) });
        Pass(ref process, new Stretch(Math.Max(own.From, guests.From), Math.Min(own.To, guests.To), guests.Share));
        Pass(ref process, own with { From = Math.Max(own.From, guests.To) });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pass(ref Process process, Stretch stretch)
    {
        process.HazardLeft -= process.Rate * stretch.Share * Math.Max(0, stretch.To - stretch.From);
        while (process.HazardLeft < 0) File(ref process, stretch);
    }

    // The hazard that is overdrawn tells how long before the stretch's end the event fell.
    private void File(ref Process process, Stretch stretch)
    {
        var slotsBeforeEnd = (int)Math.Min(-process.HazardLeft / (process.Rate * stretch.Share), stretch.To - 1 - stretch.From);
        var chance = new Chance
        {
            Person = process.Spell.Person,
            Generation = process.Spell.Generation,
            Strain = process.Spell.Strain,
            PlansVisit = planning.Slots > 0,
            Activity = planning.Activity,
            Place = planning.Place,
            Share = stretch.Share,
            Draws = state.Streams.For(purpose, process.Spell.Person, process.Occasion++).Stream(),
        };
        process.HazardLeft += (float)chance.Draws.Exponential();
        today.Add(stretch.To - 1 - slotsBeforeEnd, chance);
    }

    /// <summary>Slots [From, To), and the share of the full rate in them.</summary>
    private readonly record struct Stretch(int From, int To, float Share);

    private struct Process : IComparable<Process>
    {
        public Spell Spell;
        public int Occasion;
        public float Rate;

        /// <summary>The cumulative hazard up to the next event.</summary>
        public float HazardLeft;

        public readonly int CompareTo(Process other) => Spell.Person.CompareTo(other.Spell.Person);
    }
}
