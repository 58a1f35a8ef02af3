using Cordon.Models.Numerics;
using Cordon.Models.Policies;

namespace Cordon.Models.Runs;

/// <summary>All runs of one policy.</summary>
internal sealed record Simulation(Policy Policy, IReadOnlyList<Outcome> Outcomes)
{
    /// <param name="progress">Told the share done, from any thread.</param>
    public static Simulation Run(IEpidemicModel model, Policy policy, BatchRunner runner, Action<double>? progress = null)
    {
        if (runner.Ranks.Count > 1 && model.Runs > 1)
        {
            var runs = runner.Share(
                model.Runs, model.CreateEngine, (engine, run) => engine.Run(policy, run, runner.Cancellation).ToNumbers(), progress);
            return new Simulation(policy, Array.ConvertAll(runs, Outcome.FromNumbers));
        }

        var done = 0;
        return new Simulation(policy, runner.Map(model.Runs, model.CreateEngine, (engine, run) =>
        {
            var outcome = engine.Run(policy, run, runner.Cancellation);
            progress?.Invoke((double)Interlocked.Increment(ref done) / model.Runs);
            return outcome;
        }));
    }

    /// <summary>The figure in each run.</summary>
    public double[] Each(Figure figure) => [.. Outcomes.Select(outcome => figure.Measure(Policy, outcome))];

    public Estimate Of(Figure figure) => Of(outcome => figure.Measure(Policy, outcome));

    public Estimate Of(Func<Outcome, double> measure) => Estimate.Of(Outcomes.Select(measure).ToArray());
}
