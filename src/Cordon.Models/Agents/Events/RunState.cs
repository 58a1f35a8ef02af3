using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents.Events;

/// <summary>The moment that a run has reached, everyone's status, and the counts so far.</summary>
internal sealed class RunState(AgentModel model)
{
    private readonly int[,] stocks = new int[Series.Dead - Series.Susceptible + 1, model.Groups.Count];

    public AgentModel Model { get; } = model;

    public Status[] Statuses { get; } = new Status[model.Population.Count];

    public Luck Luck { get; private set; } = null!;

    public Outcome Outcome { get; private set; } = null!;

    public int Step { get; private set; }

    public int Day { get; private set; }

    public int Slot { get; private set; }

    public Schedule Schedule { get; private set; } = null!;

    public Phase? Phase { get; private set; }

    public void Reset(int run)
    {
        (Luck, Outcome) = (Model.LuckOf(run), new Outcome(Model.Horizon.Days, Model.Groups.Count, AgentModel.Recorded));
        Array.Clear(Statuses);
        Array.Clear(stocks);
        for (var group = 0; group < Model.Groups.Count; group++) stocks[(int)Series.Susceptible, group] = Model.Groups.SizeOf(group);
    }

    public void BeginDay(int day, Policy policy) => (Day, Schedule, Phase) = (day, Model.ScheduleByDay[day], policy.PhaseOn(day));

    public void BeginSlot(int slot) => (Slot, Step) = (slot, Day * Clock.SlotsPerDay + slot);

    public bool Has(int person, Status status) => (Statuses[person] & status) != 0;

    public void Count(int person, Series series) => Outcome[series, Day, Model.Groups.Of(person)]++;

    public void Move(int person, Series from, Series to)
    {
        var group = Model.Groups.Of(person);
        stocks[(int)from, group]--;
        stocks[(int)to, group]++;
    }

    public void TakeStock()
    {
        for (var series = Series.Susceptible; series <= Series.Dead; series++)
        {
            for (var group = 0; group < Outcome.Groups; group++) Outcome[series, Day, group] = stocks[(int)series, group];
        }
    }
}
