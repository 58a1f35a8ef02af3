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
    private readonly Population population = state.Model.Population;
    private readonly Calendar<Chance> today = new(Clock.SlotsPerDay);
    private readonly List<Process> processes = [];
    private Process[] newcomers = [];
    private Buckets<Outing> outings;
    private int planned, inOrder;

    // The visit whose events are being filed. They carry it along, which spares them a second look at the schedule.
    private Outing planning;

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
        Plan(CollectionsMarshal.AsSpan(processes)[planned..]);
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

        state.Events += due.Length;
        return due;
    }

    // In the order of people, the day's planning and each step's events read memory from front to back, which is much faster.
    private void BeginDay()
    {
        outings = state.Schedule.Outings(population);
        MergeNewcomers();
        DropEnded();
        inOrder = processes.Count;
        planned = 0;
    }

    private void MergeNewcomers()
    {
        var all = CollectionsMarshal.AsSpan(processes);
        var count = all.Length - inOrder;
        if (newcomers.Length < 2 * count) newcomers = new Process[3 * count];
        all[inOrder..].CopyTo(newcomers);
        var sorted = RadixSort.Sorted(newcomers.AsSpan(0, count), newcomers.AsSpan(count, count), population.Count);
        var (old, added) = (inOrder - 1, count - 1);
        for (var to = all.Length - 1; added >= 0; to--) all[to] = old >= 0 && all[old].Key > sorted[added].Key ? all[old--] : sorted[added--];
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

    private void Plan(Span<Process> unplanned)
    {
        for (var i = -2 * Cache.Ahead; i < unplanned.Length && !unplanned.IsEmpty; i++)
        {
            if (i + 2 * Cache.Ahead < unplanned.Length) outings.ExpectKey(unplanned[i + 2 * Cache.Ahead].Key);
            if ((uint)(i + Cache.Ahead) < (uint)unplanned.Length) outings.ExpectItems(unplanned[i + Cache.Ahead].Key);
            if (i >= 0) PlanRestOfDay(ref unplanned[i]);
        }
    }

    private void PlanRestOfDay(ref Process process)
    {
        var atHome = shares[Population.Home];
        var guests = new Stretch(Clock.SlotsPerDay, 0, 0);
        var end = Math.Min(Clock.SlotsPerDay, process.Spell.Until - state.Day * Clock.SlotsPerDay);
        var slot = state.Slot;
        foreach (var visit in outings[process.Spell.Person])
        {
            if (visit.IsOfGuest) guests = WithGuest(guests, visit);
            if (visit.IsOfGuest || visit.To <= slot) continue;
            var share = visit.Setting == Population.Home ? HighestShareAt(visit.Place) : shares[visit.Setting];
            Pass(ref process, new Stretch(slot, Math.Min(visit.From, end), atHome), guests);
            planning = visit;
            Pass(ref process, new Stretch(Math.Max(slot, visit.From), Math.Min(visit.To, end), float.MaxNative(share, atHome)), guests);
            planning = default;
            slot = visit.To;
        }

        Pass(ref process, new Stretch(slot, end, atHome), guests);
    }

    // From the first guest's coming to the last one's going, at the highest share of any.
    private Stretch WithGuest(Stretch guests, Outing stay) =>
        new(Math.Min(guests.From, stay.From), Math.Max(guests.To, stay.To), Math.Max(guests.Share, shares[stay.Activity]));

    private float HighestShareAt(int home)
    {
        var highest = 0f;
        foreach (var guest in state.Schedule.VisitorsAt(home)) highest = Math.Max(highest, shares[guest.Activity]);
        return highest;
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
            PlansVisit = planning.To > planning.From,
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

    private struct Process : IKeyed
    {
        public Spell Spell;
        public int Occasion;
        public float Rate;

        /// <summary>The cumulative hazard up to the next event.</summary>
        public float HazardLeft;

        public readonly int Key => Spell.Person;
    }
}
