using Cordon.Models.Numerics;

namespace Cordon.Models.Drift;

/// <summary>
/// The posterior of a <see cref="DriftModel"/> by Laplace's approximation: its mode, by Gauss and Newton's method, and a normal distribution
/// around that. The counts are taken in a few weeks at a time, since a far-off guess would burn the epidemic out and hide the way back.
/// </summary>
internal sealed class DriftFit
{
    private const int DaysAtATime = 21, StepsOfStage = 3, MostSteps = 40, RoundsOfDispersion = 3, Corrections = 2;

    // In units of log-likelihood.
    private const double RoughGain = 1, FinalGain = 0.02;
    private const double LargestMove = 2;

    // Real counts vary by 5 % at the least. Few counts say little of their noise, so it is as if some more had the usual r.
    private const double UsualDispersion = 30, LeastDispersion = 0.5, MostDispersion = 400, CountsOfPrior = 3;

    private static readonly double[] StepLengths = [1, 0.5, 0.2, 0.05];

    private readonly DriftModel model;
    private readonly double[] dispersions;
    private readonly NormalEquations posterior;

    /// <param name="progress">Told the share done.</param>
    public DriftFit(DriftModel model, CancellationToken cancellation, Action<double>? progress = null)
    {
        this.model = model;
        dispersions = [.. model.Series.Select(series => series.Dispersion ?? UsualDispersion)];
        Mode = model.Parameters.Expected;
        for (var days = model.Counts[0].LastDay + DaysAtATime; days < model.DaysSeen; days += DaysAtATime)
        {
            Climb(days, StepsOfStage, RoughGain, cancellation);
            progress?.Invoke(0.6 * Math.Pow((double)days / model.DaysSeen, 3));
        }

        for (var round = 1; round <= RoundsOfDispersion; round++)
        {
            Climb(model.DaysSeen, MostSteps, RoughGain, cancellation);
            EstimateDispersions();
            progress?.Invoke(0.6 + 0.1 * round);
        }

        Converged = Climb(model.DaysSeen, MostSteps, FinalGain, cancellation);
        (Means, posterior) = Approximate();
    }

    public double[] Mode { get; private set; }

    /// <summary>Of the counts, at the mode.</summary>
    public double[] Means { get; }

    /// <summary>Each series' r.</summary>
    public IReadOnlyList<double> Dispersions => dispersions;

    public bool Converged { get; }

    public int Steps { get; private set; }

    /// <summary>Points of the posterior. Small errors of a long path compound, so each is led back to the counts that its draw stands for.</summary>
    public double[][] Draw(int count, RandomKey key)
    {
        // In opposite pairs, which keeps the members' median at the mode.
        var moves = Enumerable.Range(0, count).Select(pair => posterior.Draw(key.For(pair)))
            .SelectMany(move => new[] { move, Array.ConvertAll(move, change => -change) });
        return Corrected(posterior, Means, [.. moves.Take(count)], Corrections, model.DaysSeen);
    }

    private static double[] Sum(double[] point, double[] move) => [.. point.Zip(move, (x, change) => x + change)];

    // Returns whether less than this gain is left.
    private bool Climb(int days, int mostSteps, double leastGain, CancellationToken cancellation)
    {
        for (var step = 0; step < mostSteps; step++, Steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (means, slopes) = model.Linearise(Mode, days);
            var misfits = Misfits(means);
            var equations = new NormalEquations(model.Parameters, slopes, [.. misfits.Select(misfit => misfit.Curvature)]);
            var move = equations.Step([.. misfits.Select(misfit => misfit.Pull)], PullOfPriors());
            var longest = Math.Min(1, LargestMove / move.Max(Math.Abs));
            var moves = Array.ConvertAll(StepLengths, length => Array.ConvertAll(move, change => longest * length * change));
            double[][] tries = [.. Corrected(equations, means, moves, 1, days), .. moves.Select(own => Sum(Mode, own))];

            var (best, loss) = tries.Zip(model.Means(tries, days), (point, own) => (point, Loss: Loss(point, own))).MinBy(attempt => attempt.Loss);
            var gain = Loss(Mode, means) - loss;
            if (gain > 0) Mode = best;
            if (gain < leastGain) return true;
        }

        return false;
    }

    private double[][] Corrected(NormalEquations equations, double[] means, double[][] moves, int rounds, int days)
    {
        var points = Array.ConvertAll(moves, move => Sum(Mode, move));
        for (var round = 0; round < rounds; round++)
            points = [.. model.Means(points, days).Select((reached, k) => Sum(points[k], equations.Correction(moves[k], means, reached)))];
        return points;
    }

    private (double[] Means, NormalEquations Posterior) Approximate()
    {
        var (means, slopes) = model.Linearise(Mode, model.DaysSeen);
        return (means, new NormalEquations(model.Parameters, slopes, [.. Misfits(means).Select(misfit => misfit.Weight * misfit.Information)]));
    }

    // The r at which Pearson's statistic equals the counts less the parameters that they have used up.
    private void EstimateDispersions()
    {
        var (means, equations) = Approximate();
        var leverages = equations.Leverages();
        for (var s = 0; s < dispersions.Length; s++)
        {
            if (model.Series[s].Dispersion is not null) continue;
            var own = Enumerable.Range(0, means.Length).Where(i => model.Counts[i].Series == s && means[i] >= 0.5).ToArray();
            var freedom = own.Sum(i => 1 - leverages[i]) + CountsOfPrior;
            var (low, high) = (LeastDispersion, MostDispersion);
            while (high > 1.01 * low)
            {
                var r = Math.Sqrt(low * high);
                var pearson = own.Sum(i => new CountMisfit(model.Counts[i].Value, means[i], r).Pearson) + CountsOfPrior * r / (3 * UsualDispersion);
                (low, high) = pearson > freedom ? (low, r) : (r, high);
            }

            dispersions[s] = low;
        }
    }

    private CountMisfit[] Misfits(double[] means) =>
        [.. means.Select((mean, i) => new CountMisfit(model.Counts[i].Value, mean, dispersions[model.Counts[i].Series]))];

    private double Loss(double[] point, double[] means)
    {
        var loss = Misfits(means).Sum(misfit => misfit.Loss) + model.Parameters.Penalties.Sum(penalty => Math.Pow(penalty.Residual(point), 2) / 2);
        return double.IsFinite(loss) ? loss : double.PositiveInfinity;
    }

    private double[] PullOfPriors()
    {
        var pull = new double[Mode.Length];
        foreach (var penalty in model.Parameters.Penalties)
        {
            foreach (var term in penalty.Terms) pull[term.Parameter] -= term.Weight * penalty.Residual(Mode) / penalty.Deviation;
        }

        return pull;
    }
}
