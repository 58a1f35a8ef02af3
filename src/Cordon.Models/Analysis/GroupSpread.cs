using Cordon.Models.Compartments;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Analysis;

/// <summary>How fast and where a run of the compartments spreads.</summary>
internal sealed class GroupSpread(CompartmentModel model, Policy policy, Outcome outcome)
{
    private const int MostIterations = 2000;

    /// <summary>Each day's reproduction number: that of its measures on an average day of the week, with its susceptible people.</summary>
    public double[] ReByDay()
    {
        var groups = model.Groups;
        var (re, generation, cases) = (new double[outcome.Days], new double[groups * groups], Enumerable.Repeat(1.0, groups).ToArray());
        double[] contacts = [];
        for (var day = 0; day < re.Length; day++)
        {
            var phase = policy.PhaseOn(day);
            if (day == 0 || !ReferenceEquals(phase, policy.PhaseOn(day - 1))) contacts = model.Contacts.WeeklyMean(model.Parameters.Intensity, phase);
            for (var pair = 0; pair < generation.Length; pair++)
            {
                var (g, j) = Math.DivRem(pair, groups);
                generation[pair] = outcome[Series.Susceptible, day, g] * model.RatePerContact[pair] * contacts[pair] * model.InfectiousDays[j];
            }

            re[day] = SpectralRadius(generation, cases);
        }

        return re;
    }

    /// <summary>Infections at the places of each activity, and last those from outside: each day's are shared as its force is.</summary>
    public double[] ByActivity()
    {
        var (groups, settings) = (model.Groups, Enumerable.Range(0, model.Activities).ToArray());
        var lag = model.Parameters.Dynamics == Dynamics.Daily ? model.Parameters.LagDays : 0;
        var rates = Array.ConvertAll(settings, setting => model
            .With(model.Parameters with { Intensity = [.. settings.Select(other => other == setting ? model.Parameters.Intensity?[other] ?? 1 : 0)] })
            .RatesByDay(policy).ToArray());
        var (infections, forces) = (new double[settings.Length + 1], new double[settings.Length + 1]);
        for (var cell = 0; cell < outcome.Days * groups; cell++)
        {
            var (day, g) = Math.DivRem(cell, groups);
            Array.Clear(forces);
            forces[^1] = model.ImportForce(day);
            foreach (var setting in settings)
            {
                for (var j = 0; j < groups; j++)
                    forces[setting] += rates[setting][day][g * groups + j] * outcome[Series.Infectious, Math.Max(0, day - lag), j];
            }

            var total = forces.Sum();
            for (var i = 0; i < forces.Length && total > 0; i++) infections[i] += outcome[Series.Infections, day, g] * forces[i] / total;
        }

        return infections;
    }

    // Power iteration from yesterday's answer, as a decomposition a day is too slow for many groups. Adding the identity keeps it from
    // cycling, and the floor lets a group take the lead again.
    private static double SpectralRadius(double[] matrix, double[] vector)
    {
        var (size, growth, next) = (vector.Length, 0.0, new double[vector.Length]);
        for (var i = 0; i < size; i++) vector[i] = Math.Max(vector[i], 1e-3);
        for (var (turn, change) = (0, 1.0); turn < MostIterations && change > 1e-9; turn++)
        {
            for (var i = 0; i < size; i++)
            {
                next[i] = vector[i];
                for (var j = 0; j < size; j++) next[i] += matrix[i * size + j] * vector[j];
            }

            var sum = next.Sum();
            (growth, change) = (sum / vector.Sum(), 0);
            for (var i = 0; i < size; i++) (change, vector[i]) = (change + Math.Abs(next[i] / sum - vector[i]), next[i] / sum);
        }

        return Math.Max(0, growth - 1);
    }
}
