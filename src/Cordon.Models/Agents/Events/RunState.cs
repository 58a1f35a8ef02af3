using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents.Events;

/// <summary>The moment that a run has reached, and everyone's status.</summary>
internal sealed class RunState(AgentRun shared, Pruning? pruning)
{
    public AgentRun Shared { get; } = shared;

    public AgentModel Model { get; } = shared.Model;

    public Status[] Statuses { get; } = LargePages.NewArray<Status>(shared.Model.Population.Count);

    public RandomStreams Streams { get; private set; } = null!;

    public Outcome Outcome { get; private set; } = null!;

    public int Step { get; private set; }

    /// <summary>The events of all random processes so far.</summary>
    public long Events { get; set; }

    public int Day { get; private set; }

    public int Slot { get; private set; }

    public VenueDay Venues { get; private set; } = null!;

    public Schedule Schedule { get; private set; } = null!;

    public Resident[] Residents { get; private set; } = [];

    public Phase? Phase { get; private set; }

    /// <summary>Under today's phase and holidays; null if there are neither.</summary>
    public Attendance? Attendance { get; private set; }

    /// <summary>Today's factor on transmission.</summary>
    public double Season { get; private set; }

    /// <summary>Whether today's rules may keep anybody from a visit.</summary>
    public bool Displaces { get; private set; }

    /// <summary>The policy's highest transmission factor, or 1.</summary>
    public double HighestFactor => Shared.Policy.Measures.SelectMany(phase => phase.Transmission ?? []).Append(1).Max();

    /// <summary>The policy's highest testing shift, or 0.</summary>
    public double HighestShift => Shared.Policy.Measures.Select(phase => phase.TestingShift).Append(0).Max();

    public void Reset(Policy policy, int run)
    {
        Shared.Reset(policy, run);
        Streams = Shared.Streams;
        Outcome = Shared.Outcome;
        (Step, Day, Slot) = (0, 0, 0);
        Events = 0;
        Array.Clear(Statuses);
    }

    public void BeginDay(in DayRules today)
    {
        (Day, Phase, Attendance, Season) = today;
        Venues = Model.VenuesOn(Day, Phase);
        (Schedule, Residents) = (Venues.Schedule, Venues.Schedule.Residents);
        Displaces = Attendance is not null && (Venues.Restricts || Attendance.Restricts);
    }

    public void BeginSlot(int slot) => (Slot, Step) = (slot, Day * Clock.SlotsPerDay + slot);

    /// <summary>Whether an infected person infects others.</summary>
    public bool Spreads(int person, int generation) => pruning?.Spreads(Streams, person, generation) ?? true;

    public bool Has(int person, Status status) => (Statuses[person] & status) != 0;

    /// <summary>Says that the person's status, home, group and immunity will be read soon.</summary>
    public void Expect(int person)
    {
        Cache.Fetch(Statuses[person]);
        Model.Population.ExpectHome(person);
        Model.Groups.Expect(person);
        Shared.Expect(person);
    }

    /// <summary>Turns today's change in a stock, as it is kept for the days to come, into the stock itself.</summary>
    public void CarryOver(Series series)
    {
        for (var group = 0; group < Outcome.Groups && Day > 0; group++) Outcome[series, Day, group] += Outcome[series, Day - 1, group];
    }
}
