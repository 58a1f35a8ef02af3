using Cordon.Models.People;
using Cordon.Models.Policies;

namespace Cordon.Models.Compartments;

/// <summary>A population's contacts between groups, for each kind of day. Summing them is the only work that grows with its size.</summary>
internal sealed class Contacts(Population population, Groups groups, ContactRules rules)
{
    private readonly ContactCoefficients[] coefficients =
        [.. population.Schedules.Select(schedule => new ContactCoefficients(population, schedule, groups, rules))];

    public Population Population { get; } = population;

    public Groups Groups { get; } = groups;

    /// <summary>One form for each of the population's schedules.</summary>
    public ContactForm[] Forms(IReadOnlyList<double>? intensity) => [.. coefficients.Select(day => day.Weighted(intensity))];

    /// <summary>c[g, j] on an average day of the week, row by row.</summary>
    public double[] WeeklyMean(IReadOnlyList<double>? intensity, Attendance? attendance)
    {
        var mean = new double[Groups.Count * Groups.Count];
        foreach (var (form, schedule) in Forms(intensity).Zip(Population.Schedules))
        {
            var day = form.Evaluate(attendance);
            for (var pair = 0; pair < mean.Length; pair++) mean[pair] += schedule.ShareOfWeek * day[pair];
        }

        return mean;
    }

    /// <summary>The unrestricted c[g, j] at the places of one activity, row by row.</summary>
    public double[] InSetting(int setting) =>
        WeeklyMean([.. Population.Activities.Select((_, activity) => activity == setting ? 1.0 : 0)], null);

    /// <summary>The mean of a matrix's row sums over all people.</summary>
    public double PerPerson(double[] matrix) =>
        matrix.Select((contacts, pair) => contacts * Groups.SizeOf(pair / Groups.Count)).Sum() / Groups.People;
}
