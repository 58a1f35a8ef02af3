using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>One step a day, one policy at a time: the plain twin of <see cref="DailyKernel"/>.</summary>
internal sealed class DailyEngine(CompartmentModel model) : IEngine
{
    public Outcome Run(Policy policy, int run, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var groups = model.Groups;
        var outcome = new Outcome(model.Horizon.Days, groups, CompartmentModel.Recorded);
        var states = model.Sizes.Zip(model.InitialInfectious, (size, infectious) => new GroupState(size - infectious, infectious, 0))
            .ToArray();
        foreach (var (day, rates) in model.RatesByDay(policy).Index())
        {
            for (var g = 0; g < groups; g++) outcome[Series.Infectious, day, g] = states[g].Infectious;
            var lagged = Math.Max(0, day - model.Parameters.LagDays);
            for (var g = 0; g < groups; g++)
            {
                var force = 0.0;
                for (var j = 0; j < groups; j++) force += rates[g * groups + j] * outcome[Series.Infectious, lagged, j];

                var (susceptible, infectious, removed) = states[g];
                var infections = Math.Min(1, force) * susceptible;
                var removals = infectious / model.Disease.InfectiousDays;
                states[g].Record(outcome, day, g, model.Fatality[g], infections, removals);
                states[g] = new GroupState(susceptible - infections, infectious + infections - removals, removed + removals);
            }
        }

        return outcome;
    }
}
