using Cordon.Models.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Cordon.Models.Drift;

/// <summary>The posterior near one point, as a normal distribution: its precision is H = Jᵀ W J plus that of the priors.</summary>
internal sealed class NormalEquations
{
    private readonly double[][] slopes;
    private readonly double[] weights;
    private readonly Cholesky<double> precision;

    /// <param name="slopes">J: by count, the slopes of the logarithm of its mean.</param>
    /// <param name="weights">W: by count.</param>
    public NormalEquations(DriftParameters parameters, double[][] slopes, double[] weights)
    {
        this.slopes = slopes;
        this.weights = weights;
        var size = parameters.Count;
        var sums = new double[size * size];
        foreach (var (row, weight) in slopes.Zip(weights)) AddSquare(sums, size, TermsOf(row), weight);
        foreach (var (terms, _, deviation) in parameters.Penalties) AddSquare(sums, size, terms, 1 / (deviation * deviation));
        precision = Matrix<double>.Build.Dense(size, size, sums).Cholesky();
    }

    private int Size => precision.Factor.RowCount;

    /// <summary>H⁻¹ (Jᵀ pulls + the pull of the priors).</summary>
    public double[] Step(double[] pulls, double[]? ofPriors = null)
    {
        var pull = ofPriors ?? new double[Size];
        for (var i = 0; i < pulls.Length; i++)
        {
            var row = slopes[i];
            for (var k = 0; k < pull.Length; k++) pull[k] += pulls[i] * row[k];
        }

        return precision.Solve(Vector<double>.Build.Dense(pull)).AsArray();
    }

    /// <summary>The further move that gives back what a move's logarithms of the means lack of their linear change.</summary>
    public double[] Correction(double[] move, double[] meansBefore, double[] meansAfter) =>
        Step([.. slopes.Select((row, i) => weights[i] * (Dot(row, move) - Math.Log(meansAfter[i] / meansBefore[i])))]);

    /// <summary>A move with covariance H⁻¹.</summary>
    public double[] Draw(RandomKey key)
    {
        var scores = Vector<double>.Build.Dense(Size, k => key.For(k).Stream().Normal());
        return precision.Solve(precision.Factor * scores).AsArray();
    }

    /// <summary>By count, the share of its own noise that the fit takes up.</summary>
    public double[] Leverages()
    {
        var size = Size;
        var covariance = precision.Solve(Matrix<double>.Build.DenseIdentity(size)).ToColumnMajorArray();
        return [.. slopes.Zip(weights, (row, weight) => weight * Variance(TermsOf(row)))];

        double Variance(Term[] terms)
        {
            var sum = 0.0;
            foreach (var one in terms)
            {
                foreach (var other in terms) sum += one.Weight * other.Weight * covariance[one.Parameter * size + other.Parameter];
            }

            return sum;
        }
    }

    private static Term[] TermsOf(double[] row)
    {
        List<Term> terms = [];
        for (var k = 0; k < row.Length; k++)
        {
            if (row[k] != 0) terms.Add(new Term(k, row[k]));
        }

        return [.. terms];
    }

    private static void AddSquare(double[] sums, int size, Term[] terms, double weight)
    {
        foreach (var one in terms)
        {
            foreach (var other in terms) sums[one.Parameter * size + other.Parameter] += weight * one.Weight * other.Weight;
        }
    }

    private static double Dot(double[] row, double[] move)
    {
        var sum = 0.0;
        for (var k = 0; k < row.Length; k++) sum += row[k] * move[k];
        return sum;
    }
}
