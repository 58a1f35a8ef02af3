using Cordon.Models.Agents;
using Cordon.Models.Compartments;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Drift;

/// <summary>What the fit expected of the days after its last: their infections, if the measures of its last week go on.</summary>
internal sealed record Continuation(double[] Infections, Policy AsNow)
{
    public const int Days = 21;
}

/// <summary>
/// Sets a model's transmission so that it goes on as the fit expected. A state that is rebuilt from its past is not quite the fit's,
/// and agents answer to a factor on transmission less than groups do.
/// </summary>
internal static class Anchor
{
    private const int DaysOfGroups = 7, Rounds = 5;
    private const double Tolerance = 0.01, LargestStep = 0.7;

    // Runs are chosen so that about this many infections of agents stand behind each measurement.
    private const int WantedInfections = 10_000, FewestRuns = 2, MostRuns = 30;

    public static double For(CompartmentModel model, Continuation expected, BatchRunner runner)
    {
        var days = Math.Min(DaysOfGroups, model.Horizon.Days);
        var paths = new GroupPaths(model, expected.AsNow, runner);
        return Solve(expected.Infections[..days].Sum(), elasticity: 1.2, Tolerance / 100, factor =>
            paths.Run([new TransmissionPath([.. Enumerable.Repeat(factor, days)])], days)[0].Total(Series.Infections));
    }

    public static double For(AgentModel model, Continuation expected, BatchRunner runner)
    {
        var horizon = new Horizon(Math.Min(Continuation.Days, model.Horizon.Days), model.Horizon.Start);
        var wanted = expected.Infections[..horizon.Days].Sum();
        var runs = (int)Math.Clamp(WantedInfections / (wanted * model.Population.SampleRate), FewestRuns, MostRuns);
        return Solve(wanted, elasticity: 2, Tolerance, factor =>
        {
            var pilot = new AgentModel(model.Spec.Drifted(factor) with { Horizon = horizon }, model.Parameters with { Runs = runs }, model.Seed);
            return Simulation.Run(pilot, expected.AsNow, runner).Of(Figure.Infections).Mean;
        });
    }

    // The secant method on the logarithms.
    private static double Solve(double wanted, double elasticity, double tolerance, Func<double, double> infectionsAt)
    {
        var logFactor = 0.0;
        var miss = Math.Log((infectionsAt(1) + 1) / (wanted + 1));
        for (var round = 0; round < Rounds && Math.Abs(miss) > tolerance; round++)
        {
            var step = Math.Clamp(-miss / elasticity, -LargestStep, LargestStep);
            logFactor += step;
            var next = Math.Log((infectionsAt(Math.Exp(logFactor)) + 1) / (wanted + 1));
            elasticity = Math.Clamp((next - miss) / step, 0.7, 4);
            miss = next;
        }

        return Math.Exp(logFactor);
    }
}
