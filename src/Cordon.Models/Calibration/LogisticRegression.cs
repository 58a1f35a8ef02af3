using Cordon.Models.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Cordon.Models.Calibration;

/// <summary>One estimate of a regression.</summary>
internal readonly record struct Coefficient(string Term, double Value, double Se)
{
    public double Z => Value / Se;

    /// <summary>Two-sided, by Wald's test.</summary>
    public double P => SpecialFunctions.Erfc(Math.Abs(Z) / Math.Sqrt(2));
}

/// <summary>Logistic regression with an intercept, by iteratively reweighted least squares.</summary>
/// <param name="cases">For each row, how many of its people are cases.</param>
/// <param name="people">For each row, how many people it stands for: 1 in a table of individuals.</param>
internal sealed class LogisticRegression(double[] cases, double[] people)
{
    public const string InterceptName = "intercept";

    private const int MostIterations = 60;

    // No real risk has log-odds this far out, but a separating term drives them there.
    private const double EndlessLogOdds = 25;
    private const double EndlessInflation = 1e9;

    /// <summary>The intercept, then one coefficient for each term.</summary>
    public Coefficient[] Fit(IReadOnlyList<(string Term, double[] Values)> terms)
    {
        var share = cases.Sum() / people.Sum();
        if (share is not (> 0 and < 1))
            throw new InputException(null, $"{(share > 0 ? "everybody" : "nobody")} in the table is a case", "Give both cases and others");
        if (terms.Zip(Inflation(terms)).Where(term => double.IsInfinity(term.Second)).Select(term => term.First.Term).ToArray() is [_, ..] tied)
        {
            throw new InputException(
                null, $"collinearity: {string.Join(", ", tied)} cannot be told from the intercept or the other terms", "Remove one of them");
        }

        var (columns, toOriginal) = Standardise(terms);
        var (estimate, covariance) = Iterate(columns, Math.Log(share / (1 - share)), terms);
        var (values, variances) = (toOriginal * estimate, (toOriginal * covariance * toOriginal.Transpose()).Diagonal());
        return [.. values.Select((value, k) => new Coefficient(k == 0 ? InterceptName : terms[k - 1].Term, value, Math.Sqrt(variances[k])))];
    }

    /// <summary>Each term's variance inflation factor among the people; infinite if the others determine it.</summary>
    public double[] Inflation(IReadOnlyList<(string Term, double[] Values)> terms)
    {
        var spectrum = (Gram(Standardise(terms).Columns, people) / people.Sum()).Evd(Symmetricity.Symmetric);
        return
        [
            .. terms.Select((_, k) => spectrum.EigenValues.Select((value, axis) =>
                    Math.Pow(spectrum.EigenVectors[k + 1, axis], 2) / Math.Max(value.Real, 1e-16)).Sum())
                .Select(factor => factor < EndlessInflation ? factor : double.PositiveInfinity),
        ];
    }

    private (Vector<double> Estimate, Matrix<double> Covariance) Iterate(
        double[][] columns, double intercept, IReadOnlyList<(string Term, double[] Values)> terms)
    {
        var estimate = Vector<double>.Build.Dense(columns.Length, k => k == 0 ? intercept : 0);
        var (logOdds, step) = (Predict(columns, estimate), estimate);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var weights = logOdds.Select((x, row) => people[row] * Functions.Logistic(x) * Functions.Logistic(-x)).ToArray();
            var residuals = logOdds.Select((x, row) => cases[row] - people[row] * Functions.Logistic(x)).ToArray();
            var covariance = Gram(columns, weights).Inverse();
            var next = covariance * Vector<double>.Build.Dense(columns.Length, k => Dot(columns[k], residuals));
            if (!double.IsFinite(next.Sum())) break;
            if (next.AbsoluteMaximum() < 1e-10 && covariance.Diagonal().All(variance => variance is > 0 and < 1e8)) return (estimate, covariance);

            // A whole Newton step can overshoot when it starts far from the optimum.
            var before = LogLikelihood(logOdds);
            for (step = next; LogLikelihood(logOdds = Predict(columns, estimate + step)) < before - 1e-10 * Math.Abs(before);) step /= 2;
            estimate += step;
        }

        if (logOdds.Max(Math.Abs) < EndlessLogOdds)
            throw new InputException(null, $"the regression did not converge in {MostIterations} iterations", "Use fewer terms, or more data");
        var culprit = terms[estimate.SubVector(1, terms.Count).AbsoluteMaximumIndex()].Term;
        throw new InputException(
            null, $"separation: {culprit} tells some cases from the others without fail, so it has no finite coefficient", "Remove that term");
    }

    // Centred and scaled columns keep the equations well conditioned whatever the units are.
    private (double[][] Columns, Matrix<double> ToOriginal) Standardise(IReadOnlyList<(string Term, double[] Values)> terms)
    {
        var (columns, toOriginal, all) = (new double[terms.Count + 1][], Matrix<double>.Build.DenseIdentity(terms.Count + 1), people.Sum());
        columns[0] = [.. people.Select(_ => 1.0)];
        for (var k = 1; k < columns.Length; k++)
        {
            var values = terms[k - 1].Values;
            var mean = Dot(values, people) / all;
            var spread = Math.Sqrt(Dot([.. values.Select(value => (value - mean) * (value - mean))], people) / all);
            var scale = spread > 1e-12 * Math.Abs(mean) ? 1 / spread : 0;
            columns[k] = [.. values.Select(value => (value - mean) * scale)];
            (toOriginal[k, k], toOriginal[0, k]) = (scale, -mean * scale);
        }

        return (columns, toOriginal);
    }

    private double LogLikelihood(double[] logOdds) => logOdds.Select((x, row) => cases[row] * x - people[row] * Functions.Softplus(x)).Sum();

    private static double[] Predict(double[][] columns, Vector<double> estimate)
    {
        var logOdds = new double[columns[0].Length];
        foreach (var (column, coefficient) in columns.Zip(estimate))
        {
            for (var row = 0; row < logOdds.Length; row++) logOdds[row] += coefficient * column[row];
        }

        return logOdds;
    }

    private static Matrix<double> Gram(double[][] columns, double[] weights)
    {
        var gram = Matrix<double>.Build.Dense(columns.Length, columns.Length);
        for (var k = 0; k < columns.Length; k++)
        {
            var weighted = columns[k].Zip(weights, (value, weight) => value * weight).ToArray();
            for (var j = 0; j <= k; j++) gram[k, j] = gram[j, k] = Dot(weighted, columns[j]);
        }

        return gram;
    }

    private static double Dot(double[] one, double[] other)
    {
        var sum = 0.0;
        for (var i = 0; i < one.Length; i++) sum += one[i] * other[i];
        return sum;
    }
}
