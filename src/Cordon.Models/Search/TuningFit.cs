using Cordon.Models.Compartments;
using Cordon.Models.Runs;
using MathNet.Numerics.LinearAlgebra;

namespace Cordon.Models.Search;

/// <summary>
/// Finds the <see cref="Tuning"/> under which groups give what agents gave for some policies: least squares on the logarithms of some
/// figures and of the factors, by Levenberg and Marquardt's method.
/// </summary>
/// <param name="byDraw">The untuned groups. Every list of policies has each of them once for each of these, in turn.</param>
internal sealed class TuningFit(IReadOnlyList<CompartmentModel> byDraw, PolicySpace space, BatchRunner runner)
{
    private const int MostSteps = 30;
    private const double Nudge = 1e-4, LargestStep = 0.7;

    // What groups may miss of any figure, as a share of it. Deaths are what the advice is judged by.
    private const double Slack = 0.15, SlackOfDeaths = 0.02;

    // Infections come in chains, so that about this many vary as one.
    private const double Chain = 30;

    private readonly double[] priors = [.. byDraw[0].Tuning.PriorDeviations];

    /// <summary>What is compared. The first two are deaths and infections.</summary>
    public IReadOnlyList<Figure> Targets { get; } = TargetsOf(byDraw[0]);

    /// <param name="onAgents">Policies, each with its mean of the <see cref="Targets"/>.</param>
    /// <param name="counted">The agents behind each mean, over all its runs, for each real person.</param>
    public Tuning Fit(IReadOnlyList<Candidate> onAgents, IReadOnlyList<double> counted, Tuning start)
    {
        var point = Vector<double>.Build.DenseOfEnumerable(start.Factors.Select(factor => Math.Log(factor)));
        var residuals = Residuals(point);
        var damping = 1.0;
        for (var step = 0; step < MostSteps; step++)
        {
            var slopes = Matrix<double>.Build.DenseOfColumnVectors(runner.Map(point.Count, k => (Residuals(Nudged(point, k)) - residuals) / Nudge));
            var tries = runner.Map(4, turn => Try(slopes, damping * Math.Pow(10, turn - 1)));
            var best = tries.MinBy(attempt => attempt.Residuals.L2Norm());
            var gain = 1 - best.Residuals.L2Norm() / residuals.L2Norm();
            if (gain > 0) (point, residuals, damping) = best;
            if (gain is not > 0.0005) break;
        }

        return TuningAt(point);

        (Vector<double> Point, Vector<double> Residuals, double Damping) Try(Matrix<double> slopes, double damped)
        {
            var curvature = slopes.TransposeThisAndMultiply(slopes) + Matrix<double>.Build.DenseDiagonal(point.Count, damped);
            var move = curvature.Solve(slopes.TransposeThisAndMultiply(residuals));
            var next = point - move * Math.Min(1, LargestStep / Math.Max(1e-12, move.InfinityNorm()));
            return (next, Residuals(next), damped);
        }

        Vector<double> Residuals(Vector<double> logs) => Vector<double>.Build.DenseOfEnumerable(
            Score(TuningAt(logs), onAgents).SelectMany((byGroups, policy) => Misses(byGroups, onAgents[policy].Scores, counted[policy]))
                .Concat(logs.Zip(priors, (log, deviation) => log / deviation)));
    }

    /// <summary>Each policy's <see cref="Targets"/> by groups.</summary>
    public double[][] Score(Tuning tuning, IReadOnlyList<Candidate> policies)
    {
        short[] genes = [.. policies.Chunk(byDraw.Count).SelectMany(alike => alike[0].Genes)];
        var scores = byDraw.Select(untuned =>
        {
            var scorer = new BatchScorer(space, KernelScorer.OrPlain(untuned.Tuned(tuning), null, Targets, space.Phases, runner.Cancellation));
            var own = new double[policies.Count / byDraw.Count * Targets.Count];
            scorer.Score(genes, own);
            return own.Chunk(Targets.Count).ToArray();
        }).ToArray();
        return [.. policies.Select((_, row) => scores[row % byDraw.Count][row / byDraw.Count])];
    }

    private static List<Figure> TargetsOf(CompartmentModel model)
    {
        List<Figure> targets = [Figure.Deaths, Figure.Infections, Figure.PeakInfectious];
        if (model.Disease.Hospital is not null) targets.Add(Figure.Admissions);
        if (model.Horizon.AftermathDays > 0) targets.Add(Figure.Total("infections_in_aftermath", Series.Infections, model.Horizon.PolicyDays));
        targets.AddRange(Enumerable.Range(0, model.Tuning.Groups).Select(g => Figure.OfGroup($"infections:{g}", Series.Infections, g, model.Groups)));
        return targets;
    }

    private static Vector<double> Nudged(Vector<double> point, int k) => point.MapIndexed((i, value) => i == k ? value + Nudge : value);

    private Tuning TuningAt(Vector<double> logs) => byDraw[0].Tuning.With(logs.Select(Math.Exp));

    // Each in units of its deviation. A small count is a noisy one, and so is any figure of a small epidemic.
    private IEnumerable<double> Misses(double[] byGroups, double[] onAgents, double counted)
    {
        var ofEpidemic = Chain / (counted * onAgents[1] + Chain);
        for (var k = 0; k < byGroups.Length; k++)
        {
            var isCount = k == 0 || Targets[k] == Figure.Admissions;
            var unit = isCount ? 1 : Chain;
            var turnsOnTiming = Targets[k].FirstDay > 0 || Targets[k] == Figure.PeakInfectious;
            var slack = isCount ? SlackOfDeaths : turnsOnTiming ? 3 * Slack : Slack;
            var variance = slack * slack + unit / (counted * onAgents[k] + unit) + ofEpidemic;

            // Figures that are small beside the whole epidemic say little about it.
            var floor = 1 / counted + (isCount ? 0 : 0.02 * onAgents[1]);
            yield return Math.Log((byGroups[k] + floor) / (onAgents[k] + floor)) / Math.Sqrt(variance);
        }
    }
}
