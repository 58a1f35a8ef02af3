using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>One group at one moment. The removed are the recovered and the dead together.</summary>
internal readonly record struct GroupState(double Susceptible, double Infectious, double Removed)
{
    /// <summary>Records a day that began in this state.</summary>
    public void Record(Outcome outcome, int day, int group, double fatality, double infections, double removals)
    {
        outcome[Series.Susceptible, day, group] = Susceptible;
        outcome[Series.Infectious, day, group] = Infectious;
        outcome[Series.Recovered, day, group] = (1 - fatality) * Removed;
        outcome[Series.Dead, day, group] = fatality * Removed;
        outcome[Series.Infections, day, group] = infections;
        outcome[Series.Deaths, day, group] = fatality * removals;
    }
}
