using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>One group at one moment. The removed are those who have recovered or died since the start.</summary>
internal readonly record struct GroupState(double Susceptible, double Infectious, double Removed);

/// <summary>Turns the states and flows of either dynamics into an outcome.</summary>
internal sealed class GroupRecorder(CompartmentModel model)
{
    private static readonly Series[] Always =
        [Series.Susceptible, Series.Infectious, Series.Recovered, Series.Dead, Series.Infections, Series.Deaths];

    public Outcome Outcome { get; } = new(model.Horizon.Days, model.Groups, [.. Always, .. model.Disease.SeveritySeries]);

    /// <summary>Records a day that began in this state.</summary>
    public void Record(int day, int group, GroupState start, double infections, double removals)
    {
        var (severity, fatality) = (model.Severity, model.Severity.Fatality[group]);
        Outcome[Series.Susceptible, day, group] = start.Susceptible;
        Outcome[Series.Infectious, day, group] = start.Infectious;
        Outcome[Series.Recovered, day, group] = model.InitialImmune[group] + (1 - fatality) * start.Removed;
        Outcome[Series.Dead, day, group] = fatality * start.Removed;
        Outcome[Series.Infections, day, group] = infections;
        Outcome[Series.Deaths, day, group] = fatality * removals;
        if (model.Disease.WorkYears is not null) Outcome[Series.WorkYearsLost, day, group] = severity.WorkYears[group] * removals;
        if (day + model.Disease.Hospital?.DelayDays is { } admitted && admitted < Outcome.Days)
            Outcome[Series.Admissions, admitted, group] = severity.Admission[group] * infections;
    }

    public Outcome Finish()
    {
        model.Disease.Hospital?.FillBeds(Outcome);
        return Outcome;
    }
}
