namespace Cordon.Models.Numerics;

internal delegate void Derivative(ReadOnlySpan<double> state, Span<double> slope);

/// <summary>The adaptive Runge-Kutta pair of orders 5 and 4 (Dormand and Prince 1980), for systems that do not depend on time.</summary>
internal sealed class OdeSolver(int size, double relativeTolerance, double absoluteTolerance)
{
    private const int Stages = 7;

    private static readonly double[][] Weights =
    [
        [],
        [1.0 / 5],
        [3.0 / 40, 9.0 / 40],
        [44.0 / 45, -56.0 / 15, 32.0 / 9],
        [19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729],
        [9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656],
        [35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84],
    ];

    private static readonly double[] ErrorWeights = [71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40];

    private readonly double[][] slopes = [.. Enumerable.Range(0, Stages).Select(_ => new double[size])];
    private readonly double[] trial = new double[size];
    private double step = double.PositiveInfinity;

    /// <summary>
    /// Moves the state on by <paramref name="duration"/>. Each call starts afresh, so the equations may change between calls.
    /// </summary>
    public void Advance(Derivative derivative, Span<double> state, double duration)
    {
        derivative(state, slopes[0]);
        for (var left = duration; left > 0;)
        {
            var length = Math.Min(step, left);
            var error = Try(derivative, state, length);
            if (error <= 1)
            {
                trial.CopyTo(state);
                (slopes[0], slopes[^1]) = (slopes[^1], slopes[0]);
                left -= length;
            }

            // A last step cut short to fit says nothing against the longer one.
            if (error <= 1 && length < step) continue;
            step = length * (double.IsFinite(error) ? Math.Clamp(0.9 * Math.Pow(error, -0.2), 0.1, 5) : 0.1);
            if (step < 1e-30) throw new ArithmeticException("The equations have no finite solution.");
        }
    }

    // Leaves the new state in trial, and returns its error in units of the tolerance.
    private double Try(Derivative derivative, ReadOnlySpan<double> state, double length)
    {
        for (var stage = 1; stage < Stages; stage++)
        {
            for (var i = 0; i < size; i++) trial[i] = state[i] + length * Blend(Weights[stage], i);
            derivative(trial, slopes[stage]);
        }

        var worst = 0.0;
        for (var i = 0; i < size; i++)
        {
            var allowed = absoluteTolerance + relativeTolerance * Math.Max(Math.Abs(state[i]), Math.Abs(trial[i]));
            worst = Math.Max(worst, Math.Abs(length * Blend(ErrorWeights, i)) / allowed);
        }

        return worst;
    }

    private double Blend(double[] weights, int component)
    {
        var sum = 0.0;
        for (var stage = 0; stage < weights.Length; stage++) sum += weights[stage] * slopes[stage][component];
        return sum;
    }
}
