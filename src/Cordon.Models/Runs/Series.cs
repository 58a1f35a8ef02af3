namespace Cordon.Models.Runs;

/// <summary>
/// What a run records by day and group. The first four are people at the start of the day; the others are events during it.
/// </summary>
internal enum Series
{
    Susceptible,
    Infectious,
    Recovered,
    Dead,
    Infections,
    Deaths,
    InfectionsAtHome,
    Tests,
    Positives,
}
