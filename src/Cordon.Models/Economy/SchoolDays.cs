using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Economy;

/// <summary>The days of education that pupils and students lose to a policy. Holidays lose none, and illness is not counted.</summary>
internal sealed class SchoolDays : IPolicyFigure
{
    public const string Name = "school_days_lost", Activity = "education";

    private readonly ModelSpec spec;
    private readonly Displacement displacement;
    private readonly LaneCuts cuts;
    private readonly int firstCell;

    // By day and group, the real people who would attend.
    private readonly double[][] pupils;

    /// <param name="spec">Its population must have the activity.</param>
    public SchoolDays(ModelSpec spec)
    {
        this.spec = spec;
        var (population, groups, horizon, _) = spec;
        var education = population.Activities.ToList().IndexOf(Activity);
        displacement = new Displacement(population, groups);
        cuts = new LaneCuts(spec, displacement);
        firstCell = education * groups.Count;
        var bySchedule = population.Schedules.Select(CountPupils).ToArray();
        pupils =
        [
            .. population.ScheduleByDay(horizon).Take(horizon.PolicyDays).Select((schedule, day) =>
                spec.Holidays.Closes(spec.Holidays.KindOn(day), education) ? new double[groups.Count] : bySchedule[schedule]),
        ];
        Figure = new Figure(Name, (policy, outcome) => LostTo(outcome.Followed(policy))) { OfPolicy = this };

        double[] CountPupils(Schedule schedule)
        {
            var counts = new double[groups.Count];
            foreach (var person in Enumerable.Range(0, population.Count).Where(person => Attends(schedule.VisitsOf(person), education)))
                counts[groups.Of(person)] += 1 / population.SampleRate;
            return counts;
        }
    }

    public Figure Figure { get; }

    public double LostTo(Policy policy) => policy.Phases.Sum(phase =>
    {
        var kept = spec.Kept(phase);
        var lost = spec.Groups.Names.Select((_, group) => displacement.LostShare(kept, firstCell + group)).ToArray();
        return pupils.Skip(phase.FirstDay).Take(phase.Days).Sum(byGroup => byGroup.Zip(lost, (count, share) => count * share).Sum());
    });

    /// <summary>The same for the policies of a batch from <paramref name="first"/> on, one in each lane. No regime bears on education.</summary>
    public T Of<T>(PolicyBatch batch, int first)
        where T : unmanaged, ILanes<T>
    {
        T lost = default;
        for (var phase = 0; phase < batch.Phases; phase++)
        {
            var days = new DaysInForce<T>(batch, phase, first);
            for (var group = 0; group < batch.Groups; group++)
            {
                T due = default;
                for (var day = 0; day < pupils.Length; day++) due += days.Cover(day) & pupils[day][group];
                lost += due * cuts.Of<T>(batch, phase, first, firstCell + group);
            }
        }

        return lost;
    }

    private static bool Attends(ReadOnlySpan<Visit> visits, int activity)
    {
        foreach (var visit in visits)
        {
            if (visit.Activity == activity) return true;
        }

        return false;
    }
}
