using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>
/// The differential equations, solved for each group's cumulative hazard H in place of S = S(0) · e⁻ᴴ.
/// A large force of infection makes the equation for S stiff but leaves the one for H smooth, and S cannot turn negative.
/// </summary>
internal sealed class ContinuousEngine(CompartmentModel model) : IEngine
{
    // Per step, and well under the 1e-8 promised for the whole run.
    private const double RelativeTolerance = 1e-10;
    private const double NegligiblePeople = 1e-24;

    private readonly int groups = model.Groups;
    private readonly double[] atRisk = model.InitialSusceptible;
    private double[] rates = [];
    private double imported;

    public Outcome Run(Policy policy, int run, CancellationToken cancellation)
    {
        var recorder = new GroupRecorder(model);
        var solver = new OdeSolver(3 * groups, RelativeTolerance, NegligiblePeople);
        double[] state = [.. new double[groups], .. model.InitialInfectious, .. new double[groups]];
        var before = new double[state.Length];
        Derivative slopes = Slopes;
        foreach (var (day, today) in model.RatesByDay(policy).Index())
        {
            cancellation.ThrowIfCancellationRequested();
            state.CopyTo(before, 0);
            (rates, imported) = (today, model.ImportForce(day));
            solver.Advance(slopes, state, 1);
            for (var g = 0; g < groups; g++)
            {
                var start = new GroupState(atRisk[g] * Math.Exp(-before[g]), Math.Max(0, before[groups + g]), before[2 * groups + g]);
                var infections = start.Susceptible * Functions.AtLeastOne(Math.Max(0, state[g] - before[g]));
                recorder.Record(day, g, start, infections, Math.Max(0, state[2 * groups + g] - start.Removed));
            }
        }

        return recorder.Finish();
    }

    // The state is every group's hazard, then its infectious, then its removed.
    private void Slopes(ReadOnlySpan<double> state, Span<double> slope)
    {
        var infectious = state.Slice(groups, groups);
        for (var g = 0; g < groups; g++)
        {
            var force = imported;
            for (var j = 0; j < groups; j++) force += rates[g * groups + j] * infectious[j];
            var removals = infectious[g] / model.InfectiousDays[g];
            slope[g] = force;
            slope[groups + g] = force * atRisk[g] * Math.Exp(-state[g]) - removals;
            slope[2 * groups + g] = removals;
        }
    }
}
