using MathNet.Numerics.LinearAlgebra.Double;

namespace Cordon.Models.Calibration;

/// <summary>The gain score · d − d · information · d / 2 of a step d.</summary>
internal sealed record BoxQuadratic(double[,] Information, double[] Score)
{
    private int Size => Score.Length;

    public double MeanCurvature => Enumerable.Range(0, Size).Average(i => Information[i, i]);

    public double Gain(double[] step) => Enumerable.Range(0, Size).Sum(i => step[i] * (Score[i] + Slope(i, step, 0))) / 2;

    /// <summary>The best step from <paramref name="least"/> to <paramref name="most"/>, which enclose 0, by an active-set method.</summary>
    /// <param name="damping">Added to every curvature; it shortens the step.</param>
    public double[] Solve(double[] least, double[] most, double damping = 0)
    {
        // A trace of damping keeps the step from wandering where the data say nothing.
        damping += 1e-11 * MeanCurvature + 1e-12;
        var (step, held) = (new double[Size], new bool[Size]);
        for (var round = 0; round < 10 * Size; round++)
        {
            var free = Enumerable.Range(0, Size).Where(i => !held[i]).ToArray();
            var move = free.Length == 0 ? [] : DenseMatrix
                .Create(free.Length, free.Length, (i, j) => Information[free[i], free[j]] + (i == j ? damping : 0))
                .Cholesky().Solve(DenseVector.Create(free.Length, i => Slope(free[i], step, damping))).ToArray();
            var (share, blocked) = (1.0, -1);
            foreach (var (i, change) in free.Zip(move))
            {
                var room = change == 0 ? 1 : ((change > 0 ? most[i] : least[i]) - step[i]) / change;
                if (room < share) (share, blocked) = (room, i);
            }

            foreach (var (i, change) in free.Zip(move)) step[i] = Math.Clamp(step[i] + share * change, least[i], most[i]);
            var changed = blocked >= 0 ? blocked : Enumerable.Range(0, Size).FirstOrDefault(i => held[i] && PullsInward(i), -1);
            if (changed < 0) break;
            held[changed] = !held[changed];
        }

        return step;

        bool PullsInward(int i) => Slope(i, step, damping) * (least[i] + most[i] - 2 * step[i]) > 0;
    }

    private double Slope(int i, double[] step, double damping)
    {
        var slope = Score[i] - damping * step[i];
        for (var j = 0; j < Size; j++) slope -= Information[i, j] * step[j];
        return slope;
    }
}
