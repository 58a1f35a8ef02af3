using Cordon.Models.Agents.Events;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents;

/// <summary>The epidemic person by person: what all runs and threads share.</summary>
internal sealed class AgentModel(
    Population population, Groups groups, Horizon horizon, Disease disease, AgentParameters parameters, RandomKey seed)
    : IEpidemicModel
{
    public static readonly Series[] Recorded = Enum.GetValues<Series>();

    public static IReadOnlyList<Figure> AllFigures { get; } =
        [Figure.Infections, Figure.Deaths, Figure.PeakInfectious, Figure.InfectionsAtHome, Figure.Tests, Figure.Positives];

    public int Runs => Parameters.Runs;

    public IReadOnlyList<Figure> Figures => AllFigures;

    public Population Population { get; } = population;

    public Groups Groups { get; } = groups;

    public Horizon Horizon { get; } = horizon;

    public AgentParameters Parameters { get; } = parameters;

    public int InitialInfected { get; } = (int)disease.InitialInfected;

    public Schedule[] ScheduleByDay { get; } = [.. population.ScheduleByDay(horizon).Select(kind => population.Schedules[kind])];

    public Courses Courses { get; } = new(population, disease);

    public TestingRates? Testing { get; } = parameters.Testing is { } testing ? new(population, testing, parameters.Transmission) : null;

    public Luck LuckOf(int run) => new(seed, run);

    public IEngine CreateEngine() => Parameters.Engine == AgentEngine.Events ? new EventEngine(this) : new ReferenceEngine(this);
}
