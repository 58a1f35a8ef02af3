using Cordon.Models.Agents.Events;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents;

/// <summary>
/// R0 among agents: the mean secondary cases of generations 1 and 2, with no testing and no policy.
/// It is measured, since no matrix shows that a household runs out of people to infect.
/// </summary>
internal sealed class AgentR0(Population population, Disease disease, BatchRunner runner)
{
    public const double HighestTransmission = 10;

    // Few enough seeds in a run that three generations hardly thin the susceptible; enough in all for an error near 1 %.
    private const int PeoplePerSeed = 2000;
    private const int SeedsInAll = 6000;
    private const int LastGeneration = 3;
    private const double Tolerance = 0.003;

    private readonly Groups everyone = Groups.Everyone(population);

    public double Measure(AgentParameters parameters)
    {
        var seeds = Math.Clamp(population.Count / PeoplePerSeed, 1, SeedsInAll / 2);
        var days = (int)Math.Ceiling(LastGeneration * (disease.InfectiousDays + 5 * disease.InfectiousDaysSd)) + 1;

        // A seed of its own, so that the study's seed does not move its transmission.
        var model = new AgentModel(
            population,
            everyone,
            new Horizon(days),
            disease with { InitialInfected = seeds },
            parameters with { Testing = null },
            RandomKey.FromSeed(0));
        var runs = runner.Map(SeedsInAll / seeds, () => new EventEngine(model) { BarrenGeneration = LastGeneration }, (engine, run) =>
        {
            engine.Run(Policy.None, run, runner.Cancellation);
            var cases = engine.InfectionsByGeneration;
            return (Parents: cases[1] + cases[2], Children: cases[2] + cases[3]);
        });
        return runs.Sum(run => (double)run.Children) / Math.Max(1, runs.Sum(run => (double)run.Parents));
    }

    /// <summary>The transmission at which <see cref="Measure"/> gives this R0.</summary>
    public double TransmissionFor(double r0, AgentParameters parameters)
    {
        if (r0 == 0) return 0;

        // A case cannot infect more people than it makes attempts, so the answer is not below this.
        var low = (Transmission: 0.0, R0: 0.0);
        var high = Try(Math.Min(HighestTransmission, r0 / (disease.InfectiousDays * Clock.SlotsPerDay)));
        while (high.R0 < r0 * (1 - Tolerance))
        {
            var stalled = high.Transmission * disease.InfectiousDays * Clock.SlotsPerDay > 200 * r0;
            if (stalled || high.Transmission >= HighestTransmission) throw Unreachable(r0, Math.Max(low.R0, high.R0));
            (low, high) = (high, Try(Math.Min(HighestTransmission, high.Transmission * Math.Clamp(1.3 * r0 / high.R0, 1.3, 3))));
        }

        var best = high;
        for (var tries = 0; tries < 8 && Math.Abs(best.R0 - r0) > Tolerance * r0; tries++)
        {
            var next = Try(double.Lerp(low.Transmission, high.Transmission, (r0 - low.R0) / (high.R0 - low.R0)));
            if (Math.Abs(next.R0 - r0) < Math.Abs(best.R0 - r0)) best = next;
            (low, high) = next.R0 < r0 ? (next, high) : (low, next);
        }

        return best.Transmission;

        (double Transmission, double R0) Try(double transmission) =>
            (transmission, Measure(parameters with { Transmission = transmission }));
    }

    private static InputException Unreachable(double r0, double reached) => new(
        null,
        $"agents cannot reach an R0 of {r0} in this population: people meet so few others that it stops near {reached:0.0#}",
        "Lower it, or merge thin places with population.pool");
}
