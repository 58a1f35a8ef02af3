using Cordon.Formats.Normalising;
using Cordon.Models.People;

namespace Cordon.Formats.Matsim;

/// <summary>Reads a MATSim population into a diary.</summary>
internal sealed class PlansReader(Diary diary, string path)
{
    private const int ProbedPersons = 500;

    private int untimedLegs, disputed, unreached;

    /// <summary>The persons with their selected plans.</summary>
    public void ReadSchedules()
    {
        var rule = diary.Rules.EndRule ?? Probe();
        ReadPersons((person, plan) => AddPlan(person, plan, rule));
        var findings = diary.Findings;
        if (untimedLegs > 0) findings.Assume($"Legs with no travel time ({untimedLegs:N0}) take none.");
        if (unreached > 0)
            findings.Warnings.Add($"Activities that follow one with no end ({unreached:N0}) are never reached; see population.end_rule.");
        if (disputed == 0 || diary.Rules.EndRule is not null) return;
        var both = $"Some activities ({disputed:N0}) have a duration that runs out before their end time";
        if (rule == EndRule.Earlier) findings.Assume($"{both}. The legs set off at the earlier, so that counts.", "end_rule", "earlier");
        else findings.Assume($"{both}. The end time counts, as by MATSim's default.", "end_rule", "end_time_first");
    }

    /// <summary>The persons alone, for schedules from another file, and where each is who does not turn up there.</summary>
    public void ReadResidents() => ReadPersons((person, plan) =>
    {
        var (restSite, restType) = (Sites.None, Diary.Unknown);
        foreach (var activity in plan)
        {
            var type = diary.Type(activity.Type.Span);
            if (diary.Types[type].IsTransfer) continue;
            // Plans locate the facilities that events only name.
            var site = SiteOf(activity);
            if (restSite == Sites.None || (diary.Types[type].IsHome && !diary.Types[restType].IsHome)) (restSite, restType) = (site, type);
        }

        diary.SetRest(person, restSite, restType);
    });

    private void ReadPersons(Action<int, List<PlanActivity>> usePlan)
    {
        using var file = new PlansFile(path, diary.Attributes);
        diary.Here = () => file.At;
        while (file.NextPerson())
        {
            var person = diary.AddPerson(file.Id.Span);
            foreach (var (column, value) in file.Attributes) diary.SetAttribute(column, person, value.Span);
            usePlan(person, file.Plan);
        }

        if (MatsimText.TryNumber(file.Scale, out var scale) && scale is > 0 and <= 1)
            diary.Findings.Sample = new SampleHint(scale, $"the attribute 'scale' of {Path.GetFileName(path)}", IsRecorded: true);
    }

    private void AddPlan(int person, List<PlanActivity> plan, EndRule rule)
    {
        var clock = 0.0;
        for (var i = 0; i < plan.Count; i++)
        {
            var (activity, isLast) = (plan[i], i == plan.Count - 1);
            var type = diary.CountType(activity.Type.Span);
            var isTransfer = diary.Types[type].IsTransfer;
            if (double.IsNaN(clock))
            {
                unreached += isTransfer ? 0 : 1;
                continue;
            }

            var arrival = i == 0 ? 0 : activity.Arrival(clock);
            if (i > 0 && double.IsNaN(activity.Travel)) untimedLegs++;
            if (!isLast && arrival + activity.Duration + 60 < activity.End) disputed++;
            clock = isLast ? double.NaN : activity.Leave(arrival, isTransfer ? EndRule.EndTimeFirst : rule);
            if (!isTransfer) diary.Add(person, SiteOf(activity), type, arrival, clock);
            else if (double.IsNaN(clock)) clock = arrival;
        }
    }

    private int SiteOf(PlanActivity activity) =>
        diary.Sites.Best(diary.Field(activity.Facility.Span), activity.Point, diary.Field(activity.Link.Span));

    // The legs' departure times were written under the run's own rule, so they show which it was.
    private EndRule Probe()
    {
        using var file = new PlansFile(path, attributes: null);
        var lead = 0;
        for (var persons = 0; persons < ProbedPersons && file.NextPerson(); persons++)
        {
            for (var i = 0; i + 1 < file.Plan.Count; i++)
            {
                var (activity, departure) = (file.Plan[i], file.Plan[i + 1].Departure);
                var byDuration = (i == 0 ? 0 : activity.Arrival(activity.Departure)) + activity.Duration;
                if (byDuration + Clock.SecondsPerSlot > activity.End) continue;
                var nearer = Math.Abs(departure - activity.End) - Math.Abs(departure - byDuration);
                lead += nearer > 0 ? 1 : nearer < 0 ? -1 : 0;
            }
        }

        return lead > 0 ? EndRule.Earlier : EndRule.EndTimeFirst;
    }
}
