using Cordon.Models.Calibration;
using Cordon.Models.Numerics;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Calibration;

/// <summary>
/// The parametric bootstrap: simulates data sets at the estimate, and fits each. Among agents a data set is a whole fresh run, so
/// the errors include an epidemic's own luck, which moves all its counts together.
/// </summary>
internal sealed class Bootstrap
{
    private const int Batch = 20, AgentsPerSlope = 1_000_000, MostSlopeRuns = 12;
    private const double Tolerance = 0.01;

    private readonly Simulator simulator;
    private readonly Loss loss;
    private readonly Descent estimate;
    private readonly (double[] Counts, double[] Drawn)[] runs;

    /// <param name="runs">Fresh runs at the estimate, of the fitted counts.</param>
    public Bootstrap(Simulator simulator, Loss loss, Descent estimate, (double[] Counts, double[] Drawn)[] runs)
    {
        (this.simulator, this.loss, this.estimate, this.runs) = (simulator, loss, estimate, runs);
        var means = Array.ConvertAll(CountModels.Mean([.. runs.Select(run => run.Counts)]), mean => mean + simulator.Floor);
        Tangent = Slopes.Measure(simulator, [estimate], [means], SlopeRuns(simulator))[0];
        (Spread, Dispersions) = (loss.Spread(means), loss.Dispersions(means));

        // What the runs' own luck leaves in the residuals of a fit must not be drawn a second time.
        var own = simulator.Runs == 1 ? [] : simulator.Runner.Map(runs.Length, k =>
        {
            var plain = loss with { Observed = Draw(k, _ => 0, -1 - k), Given = new double?[Dispersions.Length] };
            return plain.Dispersions(Tangent.At(Tangent.Best(plain, Spread, 1)));
        });
        Excess = [.. Dispersions.Select((r, series) => Math.Max(0, 1 / r - own.Select(rs => 1 / rs[series]).DefaultIfEmpty().Average()))];
    }

    public Tangent Tangent { get; }

    public double[] Spread { get; }

    /// <summary>Each series' r.</summary>
    public double[] Dispersions { get; }

    /// <summary>For each series, the relative variance that the data have and the runs lack.</summary>
    public double[] Excess { get; }

    /// <summary>Of the errors; few runs limit them as few data sets do.</summary>
    public int DegreesOfFreedom => Math.Min(simulator.Section.Replicates, simulator.Runs > 1 ? runs.Length : int.MaxValue) - 1;

    public Descent[] Refit(Checkpoint checkpoint, Action<double> progress)
    {
        var (section, refits) = (simulator.Section, new List<Descent>());
        foreach (var batch in Enumerable.Range(0, section.Replicates).Chunk(Batch))
        {
            var losses = simulator.Runner.Map(batch.Length, b => loss with { Observed = Draw(batch[b], series => Excess[series], batch[b]) });
            refits.AddRange(section.Errors == ErrorMethod.Linear
                ? simulator.Runner.Map(batch.Length, b => OnTangent(losses[b], batch[b]))
                : checkpoint.Run(
                    $"bootstrap {batch[0]}", EstimateSearch.Stepper(simulator, Tolerance), [.. batch.Select(Start)], losses, section.Iterations));
            progress((double)refits.Count / section.Replicates);
        }

        return [.. refits];
    }

    // Luck in the slopes passes for information, and makes errors look small. So a small population gets more runs than its search had.
    private static int SlopeRuns(Simulator simulator)
    {
        if (simulator.Runs == 1) return 1;
        var affordable = AgentsPerSlope / simulator.Regions.Min(region => region.Spec.Population.Count);
        return Math.Max(2 * Slopes.RunsFor(simulator), Math.Min(MostSlopeRuns, affordable));
    }

    private Descent Start(int replicate) =>
        new(estimate.Point, simulator.Runs == 1 ? 0 : (replicate + 1) * simulator.Runs) { Widths = estimate.Widths };

    // The fit saw the mean of a few runs, and another run stands in for the error of that mean.
    private Descent OnTangent(Loss replicate, int number)
    {
        var other = runs[(number + 1 + number / runs.Length % Math.Max(1, runs.Length - 1)) % runs.Length].Counts;
        var share = simulator.Runs == 1 ? 0 : 1 / Math.Sqrt(simulator.Runs);
        var seen = Tangent with { Means = [.. Tangent.Means.Zip(other, (mean, count) => Functions.Lerp(mean, count + simulator.Floor, share))] };
        return new Descent(seen.Best(replicate, Spread, 1)) { State = DescentState.Converged };
    }

    private double[] Draw(int run, Func<int, double> excess, int number)
    {
        var (counts, drawn) = runs[run % runs.Length];
        var noise = new CountNoise(simulator.KeyFor(Draws.Replicates).For(number));
        return [.. counts.Select((count, cell) => noise.Draw(count, drawn[cell], excess(loss.SeriesOf[cell])))];
    }
}
