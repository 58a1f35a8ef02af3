using Cordon.Models.Agents;
using Cordon.Models.Compartments;
using Cordon.Models.Economy;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Models.Search;

namespace Cordon.Studies;

/// <summary>A study with its population loaded and every name in it checked. Models are made when first asked for.</summary>
internal sealed class Scenario
{
    private readonly Lazy<CompartmentModel> compartments;
    private readonly Lazy<AgentModel> agents;
    private readonly Dictionary<string, double> derived = [];

    public Scenario(Study study, BatchRunner runner, IStudyLog log)
    {
        (Study, Runner, Log) = (study, runner, log);
        Population = study.Population.Load(runner, log);
        Groups = study.Groups.Bind(Population);
        Disease = study.Disease.Bind(Population);
        Policies = study.Policies.Bind(Population, Groups, log);
        Gdp = study.Economy?.Bind(Population, Groups);
        Space = study.Search?.Bind(Population, Groups);
        compartments = study.Compartments.Bind(this);
        agents = study.Agents.Bind(this);
    }

    public Study Study { get; }

    public BatchRunner Runner { get; }

    public IStudyLog Log { get; }

    public Population Population { get; }

    public Groups Groups { get; }

    public Disease Disease { get; }

    /// <summary>The policy "none", then the study's own.</summary>
    public IReadOnlyList<Policy> Policies { get; }

    public GdpLoss? Gdp { get; }

    public PolicySpace? Space { get; }

    /// <summary>Values that were worked out and not given, such as the transmission that has the study's R0.</summary>
    public IReadOnlyDictionary<string, double> Derived => derived;

    public IEpidemicModel Model(ModelKind kind)
    {
        Study.Require(kind);
        return kind == ModelKind.Agents ? agents.Value : compartments.Value;
    }

    /// <summary>The model's own figures, then the costs.</summary>
    public IReadOnlyList<Figure> FiguresOf(IEpidemicModel model) => Gdp is null ? model.Figures : [.. model.Figures, Gdp.Figure];

    /// <summary>The randomness of one part of the study.</summary>
    public RandomKey KeyFor(SeedUse use) => RandomKey.FromSeed(Study.Seed).For((int)use);

    public void Derive(string name, double value) => derived[name] = value;
}

/// <summary>The parts of a study that draw random numbers. Numbers are part of every result: add new ones at the end.</summary>
internal enum SeedUse { Agents, Search }
