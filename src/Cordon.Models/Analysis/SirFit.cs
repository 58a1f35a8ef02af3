using Cordon.Models.Numerics;
using Cordon.Models.Runs;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Cordon.Models.Analysis;

/// <summary>
/// A plain SIR model whose weekly infections come closest to a run's, from the same start (Cortes Balcells et al. 2025, section 4.4.2).
/// </summary>
/// <param name="Lambda">The force of infection, per day, if everybody were infectious.</param>
/// <param name="Gamma">The rate of recovery, per day.</param>
/// <param name="Rmse">Of the weekly infections.</param>
/// <param name="ReByDay">λ / γ times the fitted share of the susceptible.</param>
internal sealed record SirFit(double Lambda, double Gamma, double Rmse, IReadOnlyList<double> ReByDay)
{
    private const double SlowestRate = 1e-3, FastestRate = 10;
    private const int LeastWeeks = 3;

    /// <summary>Null if the run is too short or has no epidemic, or if it does not determine both rates.</summary>
    public static SirFit? Of(Outcome outcome, double infectiousDays)
    {
        var observed = outcome.Curve(Series.Infections).Chunk(7).Where(week => week.Length == 7).Select(week => week.Sum()).ToArray();
        var (susceptible, infectious) = (outcome.On(Series.Susceptible, 0), outcome.On(Series.Infectious, 0));
        var people = susceptible + infectious + outcome.On(Series.Recovered, 0);
        if (observed.Length < LeastWeeks || infectious == 0 || observed.Sum() == 0) return null;

        // Growth rate and log γ are far less entangled than the two rates, so a grid on them finds the valley.
        var start = Enumerable.Range(-5, 36).Select(i => Vector<double>.Build.Dense([i * 0.1 / infectiousDays, -Math.Log(infectiousDays)]))
            .MinBy(Error)!;
        try
        {
            var best = new NelderMeadSimplex(1e-12, 3000)
                .FindMinimum(ObjectiveFunction.Value(Error), start, Vector<double>.Build.Dense([0.1 / infectiousDays, 0.3])).MinimizingPoint;
            var (lambda, gamma) = Rates(best);
            if (Math.Min(lambda, gamma) < 1.1 * SlowestRate || Math.Max(lambda, gamma) > 0.9 * FastestRate) return null;
            var reByDay = Susceptible(best, outcome.Days, 1).SkipLast(1).Select(left => lambda / gamma * left / people);
            return new SirFit(lambda, gamma, Math.Sqrt(Error(best)) * observed.Max(), [.. reByDay]);
        }
        catch (MaximumIterationsException)
        {
            return null;
        }

        double Error(Vector<double> point)
        {
            var left = Susceptible(point, observed.Length, 7);
            return observed.Select((infections, week) => Math.Pow((left[week] - left[week + 1] - infections) / observed.Max(), 2)).Average();
        }

        // The state is the cumulative hazard and the infectious, as in the compartment model.
        double[] Susceptible(Vector<double> point, int periods, int days)
        {
            var ((lambda, gamma), solver) = (Rates(point), new OdeSolver(2, 1e-8, 1e-12));
            double[] state = [0, infectious], left = new double[periods + 1];
            for (var period = 0; period <= periods; period++)
            {
                left[period] = susceptible * Math.Exp(-state[0]);
                solver.Advance((now, slope) =>
                {
                    slope[0] = lambda * now[1] / people;
                    slope[1] = slope[0] * susceptible * Math.Exp(-now[0]) - gamma * now[1];
                }, state, days);
            }

            return left;
        }
    }

    private static (double Lambda, double Gamma) Rates(Vector<double> point)
    {
        var gamma = Math.Clamp(Math.Exp(point[1]), SlowestRate, FastestRate);
        return (Math.Clamp(point[0] + gamma, SlowestRate, FastestRate), gamma);
    }
}
