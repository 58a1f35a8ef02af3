using System.Collections.Concurrent;
using Cordon.Models.People;
using Cordon.Models.Policies;

namespace Cordon.Models.Compartments;

/// <summary>A population's contacts between groups, for each kind of day. Summing them is the only work that grows with its size.</summary>
internal sealed class Contacts
{
    private readonly ContactRules rules;
    private readonly ConcurrentDictionary<Venues, Lazy<ContactCoefficients[]>> coefficients = [];

    public Contacts(Population population, Groups groups, ContactRules rules)
    {
        (Population, Groups, this.rules, Usual) = (population, groups, rules, new Venues(population, groups));
        CoefficientsOf(Usual);
    }

    public Population Population { get; }

    public Groups Groups { get; }

    public Venues Usual { get; }

    /// <summary>One form for each kind of day of the venues, by default the usual ones.</summary>
    public ContactForm[] Forms(IReadOnlyList<double>? intensity, Venues? venues = null) =>
        [.. CoefficientsOf(venues ?? Usual).Select(day => day.Weighted(intensity))];

    /// <summary>One form for each kind of day of the phase, with its transmission factors.</summary>
    public ContactForm[] Forms(IReadOnlyList<double>? intensity, Phase phase) =>
        Forms(phase.Transmission?.Select((factor, setting) => factor * (intensity?[setting] ?? 1)).ToArray() ?? intensity, phase.Venues);

    /// <summary>c[g, j] on an average day of the week, row by row.</summary>
    public double[] WeeklyMean(IReadOnlyList<double>? intensity, Phase? phase)
    {
        var mean = new double[Groups.Count * Groups.Count];
        foreach (var (form, day) in (phase is null ? Forms(intensity) : Forms(intensity, phase)).Zip((phase?.Venues ?? Usual).Days))
        {
            var contacts = form.Evaluate(phase?.Attendance);
            for (var pair = 0; pair < mean.Length; pair++) mean[pair] += day.Schedule.ShareOfWeek * contacts[pair];
        }

        return mean;
    }

    /// <summary>The unrestricted c[g, j] at the places of one activity, row by row.</summary>
    public double[] InSetting(int setting) =>
        WeeklyMean([.. Population.Activities.Select((_, activity) => activity == setting ? 1.0 : 0)], null);

    /// <summary>The mean of a matrix's row sums over all people.</summary>
    public double PerPerson(double[] matrix) =>
        matrix.Select((contacts, pair) => contacts * Groups.SizeOf(pair / Groups.Count)).Sum() / Groups.People;

    private ContactCoefficients[] CoefficientsOf(Venues venues) => coefficients
        .GetOrAdd(venues, _ => new(() => [.. venues.Days.Select(day => new ContactCoefficients(Population, day, Groups, rules))])).Value;
}
