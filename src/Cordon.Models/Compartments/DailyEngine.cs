using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>One step a day, one policy at a time: the plain twin of <see cref="DailyKernel{T}"/>.</summary>
internal sealed class DailyEngine(CompartmentModel model) : IEngine
{
    public Outcome Run(Policy policy, int run, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var groups = model.Groups;
        var recorder = new GroupRecorder(model);
        var outcome = recorder.Outcome;
        var states = Enumerable.Range(0, groups).Select(g => new GroupState(model.InitialSusceptible[g], model.InitialInfectious[g], 0)).ToArray();
        foreach (var (day, rates) in model.RatesByDay(policy).Index())
        {
            for (var g = 0; g < groups; g++) outcome[Series.Infectious, day, g] = states[g].Infectious;
            var lagged = Math.Max(0, day - model.Parameters.LagDays);
            for (var g = 0; g < groups; g++)
            {
                var force = model.ImportForce(day);
                for (var j = 0; j < groups; j++) force += rates[g * groups + j] * outcome[Series.Infectious, lagged, j];

                var (susceptible, infectious, removed) = states[g];
                var infections = Math.Min(1, force) * susceptible;
                var removals = infectious / model.InfectiousDays[g];
                recorder.Record(day, g, states[g], infections, removals);
                states[g] = new GroupState(susceptible - infections, infectious + infections - removals, removed + removals);
            }
        }

        return recorder.Finish();
    }
}
