using Cordon.Models.Calibration;
using Cordon.Models.Numerics;

namespace Cordon.Studies.Calibration;

/// <summary>
/// Algorithm 1 of Cortes Balcells et al. 2025, damped: simulate, freeze every exposure, maximise the likelihood from five starts, and
/// go as far towards that point as whole simulations bear out. It has converged when the undamped step would gain no more than the
/// tolerance and luck, so steps that have merely grown short never count as convergence.
/// </summary>
/// <param name="tolerance">In units of log-likelihood.</param>
internal sealed class FrozenSteps(Simulator simulator, double tolerance) : IStepper
{
    private const string Transmission = "agents.transmission", ExposureTerm = "testing.exposure";
    private const int Starts = 5, MostIterations = 50, MostTries = 3, MostRefits = 4;
    private const double FrozenTolerance = 0.01;

    private readonly bool[] isTransmission = Positions(simulator, Transmission);

    // Exposure is what finds the infected and isolates them, so its term steers the epidemic too.
    private readonly bool[] compounds = Positions(simulator, Transmission, ExposureTerm);

    public Descent[] Advance(IReadOnlyList<Descent> descents, IReadOnlyList<Loss> losses) => [.. descents.Zip(losses, Advance)];

    private Descent Advance(Descent descent, Loss loss)
    {
        var runs = Simulate(descent, descent.Point);
        var whole = WholeTangent(descent, CountModels.Mean(runs), compounds);
        var model = new CompoundedCounts(new FrozenCounts(simulator, descent), whole, compounds);
        var best = Maximise(model, loss, descent);
        var spread = loss.Spread(whole.Means);
        var luck = Luck.Of(loss, spread, model.Tangent with { Means = whole.Means }, runs);
        var gain = loss.Of(model.Tangent.Means) - best.Loss;

        // Before the first widths are tuned the slopes are rough. A stored search without widths may also hold a reach that has shrunk to nothing.
        var isFirst = descent.Widths is null;
        var here = descent with
        {
            Iterations = descent.Iterations + 1,
            Loss = loss.Of(whole.Means),
            Reach = isFirst ? Descent.WholeReach : descent.Reach,
            Widths = Widths(descent, whole, loss, compounds),
        };
        var isLast = !isFirst && gain <= Negligible(luck);

        // The search stands where its runs were lucky, so a point that is as good tends to look worse. No later step can mend the last one.
        var slack = isLast ? luck.Slack : 2 * (luck.Slack + luck.Gain);
        var next = Damp(here, best.Point, here.Loss + slack, loss, luck);
        if (isLast) return next with { State = DescentState.Converged };
        return next.Reach < Descent.ShortestRandomReach ? next with { State = DescentState.Stalled } : next;
    }

    private double Negligible(Luck luck) => tolerance + 2 * luck.Gain;

    private double[][] Simulate(Descent descent, double[] point) => simulator.Repeat([new Trial(point, descent.FirstRun)], simulator.Runs)[0];

    private Tangent WholeTangent(Descent descent, double[] means, bool[] isMeasured) =>
        Slopes.Measure(simulator, [descent], [means], simulator.Runs, i => isMeasured[i])[0];

    private Descent Maximise(CompoundedCounts model, Loss loss, Descent descent)
    {
        var stepper = new TrustRegion(model, simulator.Runner, FrozenTolerance);
        var key = simulator.KeyFor(Draws.FrozenStarts).For(descent.Iterations);
        Descent[] searches = [.. Enumerable.Range(0, Starts).Select(
            start => new Descent([.. descent.Point.Select((at, i) => start == 0 ? at : Functions.Lerp(at, key.For(start).For(i).Uniform, 0.5))]))];
        for (var step = 0; step < MostIterations && searches.ToLookup(search => search.State == DescentState.Running) is var open
            && open[true].Any(); step++)
        {
            searches = [.. open[false], .. stepper.Advance([.. open[true]], [.. open[true].Select(_ => loss)])];
        }

        return searches.MinBy(search => search.Loss)!;
    }

    /// <summary>Goes towards the target as far as the reach allows, and less far until whole simulations beat the worst loss.</summary>
    private Descent Damp(Descent descent, double[] target, double worst, Loss loss, Luck luck)
    {
        var distance = Distance(target, descent.Point);
        for (var tries = 0; tries < MostTries && distance > 0; tries++)
        {
            var length = Math.Min(distance, descent.Reach);
            double[] damped = [.. descent.Point.Zip(target, (at, to) => Math.Clamp(Functions.Lerp(at, to, length / distance), 0, 1))];
            var next = RefitTransmission(descent with { Point = damped }, loss, luck);
            if (next.Loss < worst) return next with { Reach = Math.Clamp(2 * length, descent.Reach, Descent.WholeReach) };
            descent = descent with { Reach = length / 3 };
        }

        return descent;
    }

    // A long step changes isolation by more than slopes foresee. That acts much as a change of the transmission, which can make up for it.
    private Descent RefitTransmission(Descent descent, Loss loss, Luck luck)
    {
        var means = CountModels.Mean(Simulate(descent, descent.Point));
        var reach = Descent.WholeReach;
        Tangent? tangent = null;
        for (var round = 0; round < MostRefits; round++)
        {
            var spread = loss.Spread(means);
            tangent ??= WholeTangent(descent, means, isTransmission);
            descent = descent with { Widths = Widths(descent, tangent, loss, isTransmission) };
            if (tangent.Promise(loss, spread, reach) <= Negligible(luck)) break;
            var point = tangent.Best(loss, spread, reach);
            var there = CountModels.Mean(Simulate(descent, point));
            if (loss.Of(there) < loss.Of(means)) (descent, means, tangent) = (descent with { Point = point }, there, null);
            else reach = Distance(point, descent.Point) / 3;
        }

        return descent with { Loss = loss.Of(means) };
    }

    private static bool[] Positions(Simulator simulator, params string[] keys) =>
        [.. simulator.Space.Parameters.Select(parameter => parameter.Free.Keys.Any(keys.Contains))];

    private static double[] Widths(Descent descent, Tangent tangent, Loss loss, bool[] isMeasured)
    {
        var tuned = Slopes.Widths(tangent, loss, loss.Spread(tangent.Means));
        return [.. tuned.Select((width, i) => isMeasured[i] ? width : descent.Widths?[i] ?? Slopes.FirstWidth)];
    }

    private static double Distance(double[] one, double[] other) => one.Zip(other, (a, b) => Math.Abs(a - b)).Max();
}
