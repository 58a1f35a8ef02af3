using Cordon.Models.People;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents;

/// <summary>How one infection goes: for how many steps the person is infectious, and whether they die at its end.</summary>
internal readonly record struct Course(int Steps, bool Fatal);

/// <summary>Draws courses. A person has the same one whenever they are infected in a run.</summary>
internal sealed class Courses
{
    private const int LongestSteps = 1 << 28;

    private readonly double logMean, logSd;
    private readonly double[] fatality;

    public Courses(Population population, Disease disease)
    {
        // The study gives the time's own mean and deviation, not those of its logarithm.
        var variance = Math.Log(1 + Math.Pow(disease.InfectiousDaysSd / disease.InfectiousDays, 2));
        (logMean, logSd) = (Math.Log(disease.InfectiousDays * Clock.SlotsPerDay) - variance / 2, Math.Sqrt(variance));
        fatality = [.. Enumerable.Range(0, population.Count).Select(disease.Fatality.ValueByPerson(population))];
        HighestFatality = fatality.Max();
    }

    private double HighestFatality { get; }

    public Course Draw(Luck luck, int person)
    {
        var draws = luck.For(Purpose.Course, person).Stream();
        var steps = (int)Math.Clamp(Math.Round(Math.Exp(logMean + logSd * draws.Normal())), 1, LongestSteps);
        var fate = draws.Uniform();
        return new Course(steps, fate < HighestFatality && fate < fatality[person]);
    }
}
