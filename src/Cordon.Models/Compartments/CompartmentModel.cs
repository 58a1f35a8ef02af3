using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Cordon.Models.Compartments;

/// <summary>Susceptible, infectious, recovered and dead, by group.</summary>
internal sealed class CompartmentModel : IEpidemicModel
{
    public static readonly Series[] Recorded =
        [Series.Susceptible, Series.Infectious, Series.Recovered, Series.Dead, Series.Infections, Series.Deaths];

    private readonly Contacts contacts;

    public CompartmentModel(Contacts contacts, Horizon horizon, Disease disease, CompartmentParameters parameters)
    {
        (this.contacts, Horizon, Disease, Parameters) = (contacts, horizon, disease, parameters);
        var (population, groups) = (contacts.Population, contacts.Groups);
        Forms = contacts.Forms(parameters.Intensity);
        FormByDay = population.ScheduleByDay(horizon);
        Fatality = groups.Mean(disease.Fatality.ValueByPerson(population));
        Sizes = [.. Enumerable.Range(0, Groups).Select(group => (double)groups.SizeOf(group))];
        InitialInfectious = [.. Sizes.Select(size => disease.InitialInfected * size / population.Count)];
        RatePerContact = [.. Enumerable.Range(0, Groups * Groups)
            .Select(pair => parameters.Transmission[pair / Groups] / Math.Max(1, Sizes[pair % Groups]))];
    }

    public int Runs => 1;

    public IReadOnlyList<Figure> Figures { get; } = [Figure.Infections, Figure.Deaths, Figure.PeakInfectious];

    public Horizon Horizon { get; }

    public Disease Disease { get; }

    public CompartmentParameters Parameters { get; }

    public int Groups => contacts.Groups.Count;

    public int Activities => contacts.Population.Activities.Count;

    public ContactForm[] Forms { get; }

    public int[] FormByDay { get; }

    public double[] Sizes { get; }

    public double[] InitialInfectious { get; }

    public double[] Fatality { get; }

    /// <summary>ρ[g] / N[j], row by row: times c[g, j] and I[j] it is a force of infection.</summary>
    public double[] RatePerContact { get; }

    public IEngine CreateEngine() => Parameters.Dynamics == Dynamics.Daily ? new DailyEngine(this) : new ContinuousEngine(this);

    /// <summary>The spectral radius of the next-generation matrix, on an average day of the week.</summary>
    public double R0(Attendance? attendance = null)
    {
        var mean = contacts.WeeklyMean(Parameters.Intensity, attendance);
        var generation = DenseMatrix.Create(
            Groups, Groups, (g, j) => Sizes[g] * RatePerContact[g * Groups + j] * mean[g * Groups + j] * Disease.InfectiousDays);
        return generation.Evd().EigenValues.Max(value => value.Magnitude);
    }

    /// <summary>The same model with every ρ scaled alike, so that it has this R0.</summary>
    public CompartmentModel WithR0(double r0)
    {
        var scale = r0 == 0 ? 0 : r0 / R0();
        if (!double.IsFinite(scale))
        {
            throw new InputException(
                null, "no transmission gives this R0, since nobody at risk meets anybody", "Set population.pool, or check the visits");
        }

        return new(contacts, Horizon, Disease, Parameters with { Transmission = [.. Parameters.Transmission.Select(rho => rho * scale)] });
    }

    /// <summary>For each day, the matrix that turns the infectious by group into the force of infection by group.</summary>
    public IEnumerable<double[]> RatesByDay(Policy policy)
    {
        var rates = new double[]?[Forms.Length];
        Phase? current = null;
        for (var day = 0; day < Horizon.Days; day++)
        {
            var phase = policy.PhaseOn(day);
            if (!ReferenceEquals(phase, current)) Array.Clear(rates);
            current = phase;
            yield return rates[FormByDay[day]] ??= Rates(Forms[FormByDay[day]], phase?.Attendance);
        }
    }

    public double[] Rates(ContactForm form, Attendance? attendance)
    {
        var rates = form.Evaluate(attendance);
        for (var pair = 0; pair < rates.Length; pair++) rates[pair] *= RatePerContact[pair];
        return rates;
    }
}
