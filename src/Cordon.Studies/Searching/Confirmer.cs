using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Models.Search.Noisy;
using Cordon.Studies.Loading;

namespace Cordon.Studies.Searching;

/// <summary>Runs policies of one space with the seeds and draws that no search has seen: on agents, if the study has them.</summary>
internal sealed class Confirmer
{
    private readonly PolicySpace space;
    private readonly AgentRuns agents;
    private readonly BatchRunner runner;
    private readonly IEpidemicModel model;
    private readonly Figure[] named, measured;
    private readonly RunLog? log;
    private readonly bool areDraws;

    /// <param name="name">Under which a checkpoint keeps the runs.</param>
    public Confirmer(string name, PolicySpace space, ModelKind kind, DrawSet draws, StudyFigures figures, AgentRuns agents, BatchRunner runner)
    {
        this.space = space;
        this.agents = agents;
        this.runner = runner;
        areDraws = !draws.IsCertain;
        model = kind.IsRandom ? agents.Fresh(Math.Max(2, agents.UsualRuns)) : draws.Model(kind);
        named = [.. figures.Of(model), .. Figure.DaysInTiers(space.Ladder is null ? 0 : space.Phases)];
        var groups = Enumerable.Range(0, space.Groups);
        measured = [.. named, .. groups.SelectMany(g => new[] { OfGroup(Series.Deaths, g), OfGroup(Series.Infections, g) })];
        log = kind.IsRandom ? agents.LogAsSimulated(name, space, measured) : null;
        Take([], agents.Shared?.Nothing);

        Figure OfGroup(Series series, int g) => Figure.OfGroup($"{series}:{g}", series, g, space.Groups);
    }

    public int Runs => model.Runs;

    /// <summary>Has the runs of a policy that the report will show on agents made once, for both.</summary>
    public void Share(short[] genes, string name) => Take(genes, log is null ? null : agents.Shared?.Detail(space.ToPolicy(genes, name)));

    /// <param name="policies">No genes stand for no policy.</param>
    public Confirmed[] Confirm(IReadOnlyList<short[]> policies, Action<double> progress)
    {
        if (log is null) return [.. policies.Select(genes => Summed(ByGroups(genes.Length > 0 ? space.ToPolicy(genes, "") : Policy.None)))];

        // One run after another, so that a draw's agents are made once for all policies.
        var results = log.Run([.. Enumerable.Range(0, Runs).SelectMany(run => policies.Select(genes => (genes, run)))], progress);
        return [.. policies.Select((_, row) => Summed([.. results.Chunk(policies.Count).Select(run => run[row])]))];
    }

    private void Take(short[] genes, Simulation? simulation)
    {
        foreach (var (run, outcome) in (simulation?.Outcomes ?? []).Index()) log?.Add(genes, run, Measure(simulation!.Policy, outcome));
    }

    private double[][] ByGroups(Policy policy) => [.. Simulation.Run(model, policy, runner).Outcomes.Select(outcome => Measure(policy, outcome))];

    private double[] Measure(Policy policy, Outcome outcome) => Array.ConvertAll(measured, figure => figure.Measure(policy, outcome));

    private Confirmed Summed(double[][] runs) => new(
        named.Select((figure, k) => (figure.Name, RangeOf(figure, Each(runs, k)))).ToDictionary(),
        [.. Enumerable.Range(0, space.Groups).Select(g => named.Length + 2 * g).Select(k => (Each(runs, k).Average(), Each(runs, k + 1).Average()))],
        named.Select((figure, k) => (figure.Name, Each(runs, k))).ToDictionary());

    private static double[] Each(double[][] runs, int figure) => Array.ConvertAll(runs, run => run[figure]);

    // The quantiles of a few runs are too narrow, so the range is by their deviation; and people are counted with at least a Poisson error.
    private Estimate RangeOf(Figure figure, double[] runs)
    {
        if (areDraws) return Estimate.Of(runs);
        var (mean, se, _, _) = Estimate.Of(runs);
        var isCount = runs.Length > 1 && figure.Form is { Aggregate: not Aggregate.DaysAbove };
        var deviation = Math.Max(se * Math.Sqrt(runs.Length), isCount ? Math.Sqrt(mean / model.Spec.Population.SampleRate) : 0);
        var reach = 1.96 * deviation * Math.Sqrt(1 + 1.0 / runs.Length);
        return new Estimate(mean, se, Math.Max(0, mean - reach), mean + reach);
    }
}
