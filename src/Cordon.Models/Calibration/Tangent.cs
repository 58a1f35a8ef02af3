using System.Runtime.Intrinsics;

namespace Cordon.Models.Calibration;

/// <summary>
/// A model near one point, with the logarithm of each expected count linear in the parameters. Epidemics grow and fade
/// exponentially, so this holds much further than a straight line does.
/// </summary>
/// <param name="Slopes">By parameter, the slope of each count's logarithm.</param>
internal sealed record Tangent(double[] Point, double[] Means, double[][] Slopes)
{
    private const int MostRounds = 8;
    private const double Settled = 1e-3, LargestExponent = 30;

    public double[] At(double[] point)
    {
        var logs = new double[Means.Length];
        foreach (var (i, slopes) in Slopes.Index())
        {
            var change = point[i] - Point[i];
            for (var cell = 0; cell < logs.Length; cell++) logs[cell] += change * slopes[cell];
        }

        return [.. logs.Select((log, cell) => Means[cell] * Math.Exp(Math.Clamp(log, -LargestExponent, LargestExponent)))];
    }

    /// <summary>The likelihood's slope and Fisher's information, where the expected counts are <paramref name="means"/>.</summary>
    public BoxQuadratic Quadratic(Loss loss, double[] means, double[] spread)
    {
        var (weights, residuals, weighted) = (new double[means.Length], new double[means.Length], new double[means.Length]);
        for (var cell = 0; cell < means.Length; cell++)
        {
            var factor = means[cell] / loss.Variance(cell, means[cell], spread);
            (weights[cell], residuals[cell]) = (factor * means[cell], factor * (loss.Observed[cell] - means[cell]));
        }

        var information = new double[Point.Length, Point.Length];
        foreach (var (i, slopes) in Slopes.Index())
        {
            for (var cell = 0; cell < means.Length; cell++) weighted[cell] = weights[cell] * slopes[cell];
            for (var j = 0; j <= i; j++) information[i, j] = information[j, i] = Dot(weighted, Slopes[j]);
        }

        return new BoxQuadratic(information, Array.ConvertAll(Slopes, slopes => Dot(slopes, residuals)));
    }

    /// <summary>The most that a step of this length could gain, to second order.</summary>
    public double Promise(Loss loss, double[] spread, double reach)
    {
        var quadratic = Quadratic(loss, Means, spread);
        return quadratic.Gain(Step(quadratic, Point, reach, 0));
    }

    /// <summary>The point within reach that fits best, by Fisher scoring. Damping, not the box, keeps it near, so it follows the data.</summary>
    public double[] Best(Loss loss, double[] spread, double reach)
    {
        var (point, means, quadratic) = (Point, Means, Quadratic(loss, Means, spread));
        var damping = 0.0;
        while (Step(quadratic, Point, 1, damping).Max(Math.Abs) > reach) damping = Math.Max(3 * damping, 1e-8 * quadratic.MeanCurvature + 1e-9);
        var value = loss.Kernel(means, spread);
        for (var round = 0; round < MostRounds; round++)
        {
            if (round > 0) quadratic = Quadratic(loss, means, spread);
            for (var i = 0; i < point.Length; i++) quadratic.Score[i] -= damping * (point[i] - Point[i]);
            var (step, from, before) = (Step(quadratic, point, reach, damping), point, value);
            for (var share = 1.0; share > 0.01 && point == from; share /= 2)
            {
                double[] next = [.. from.Zip(step, (at, change) => Math.Clamp(at + share * change, 0, 1))];
                var nextMeans = At(next);
                var nextValue = loss.Kernel(nextMeans, spread) + damping / 2 * next.Zip(Point, (a, b) => (a - b) * (a - b)).Sum();
                if (nextValue < value) (point, means, value) = (next, nextMeans, nextValue);
            }

            if (before - value < Settled) break;
        }

        return point;
    }

    private double[] Step(BoxQuadratic quadratic, double[] from, double reach, double damping) => quadratic.Solve(
        [.. from.Select((at, i) => Math.Min(0, Math.Max(0, Point[i] - reach) - at))],
        [.. from.Select((at, i) => Math.Max(0, Math.Min(1, Point[i] + reach) - at))],
        damping);

    // Four lanes on every machine, so that the order of the sums, and with it the result, is the same.
    private static double Dot(double[] one, double[] other)
    {
        var (sum, i) = (Vector256<double>.Zero, 0);
        for (; i + 4 <= one.Length; i += 4) sum += Vector256.Create(one, i) * Vector256.Create(other, i);
        var total = sum[0] + sum[1] + sum[2] + sum[3];
        for (; i < one.Length; i++) total += one[i] * other[i];
        return total;
    }
}
