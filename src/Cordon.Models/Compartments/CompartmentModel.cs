using Cordon.Models.Diseases;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Cordon.Models.Compartments;

/// <summary>
/// The epidemic by group. Infection takes one or two routes: renewal dynamics tell that within a household from that away from it,
/// and the others have one route for all contacts.
/// </summary>
internal sealed class CompartmentModel : IEpidemicModel
{
    public const int Away = 0, Household = 1;

    private readonly Lazy<RenewalModel> renewal;
    private Lazy<ContactResponse[][]> usualForms;
    private Lazy<Leak[][]?> leaksByDay;

    public CompartmentModel(ModelSpec spec, Contacts contacts, CompartmentParameters parameters, GroupSeverity? severity = null)
        : this(spec, contacts, parameters, severity ??= new GroupSeverity(spec.Population, spec.Groups, spec.Disease),
            new GroupCourses(spec, severity, parameters, contacts))
    {
    }

    private CompartmentModel(ModelSpec spec, Contacts contacts, CompartmentParameters parameters, GroupSeverity severity, GroupCourses courses)
    {
        Spec = spec;
        Contacts = contacts;
        Parameters = parameters;
        Severity = severity;
        Courses = courses;
        Tuning = new Tuning(Activities, Groups);
        var (population, _, _, disease) = spec;
        var groups = Enumerable.Range(0, Groups);
        Sizes = [.. groups.Select(g => spec.Groups.SizeOf(g) / population.SampleRate)];
        InitialInfectious = [.. groups.Select(g => disease.InitialByGroup?[g] ?? disease.InitialInfected * Sizes[g] / population.RealCount)];
        InitialImmune = [.. groups.Select(g => (disease.Immune?[g] ?? 0) * (Sizes[g] - InitialInfectious[g]))];
        InitialSusceptible = [.. groups.Select(g => Sizes[g] - InitialInfectious[g] - InitialImmune[g])];
        RatePerContact = [.. groups.SelectMany(g => groups.Select(j => Transmission(g, j) / Math.Max(1, Sizes[j])))];
        Differences = parameters.MembersDiffer
            ? new MemberDifferences(
                contacts, disease.Susceptibility, courses.MeanCase, [.. Enumerable.Range(0, Activities).Select(HazardIn)], parameters.MixesFreelyAway)
            : new MemberDifferences(Groups);
        renewal = new(() => new RenewalModel(this));
        leaksByDay = new(() => Leaks.ByDay(this));
        usualForms = new(() => new RouteContacts(this, null, null).ByRoute());
        Recorded =
        [
            Series.Susceptible, .. Routes > 1 && disease.Strains().Any(strain => strain.Latent.Mean > 0) ? new[] { Series.Latent } : [],
            Series.Infectious, Series.Recovered, Series.Dead, Series.Infections, Series.Deaths,
            .. Routes > 1 ? new[] { Series.InfectionsAtHome } : [], .. SeriesSets.OfSeverity(spec),
            .. parameters.Testing is null ? [] : new[] { Series.Tests, Series.FirstPositives, Series.Detected },
            .. SeriesSets.OfImmunity(spec), .. SeriesSets.OfTracing(spec),
        ];
    }

    public int Runs => 1;

    public IReadOnlyList<Series> Recorded { get; }

    public ModelSpec Spec { get; }

    public Horizon Horizon => Spec.Horizon;

    public Disease Disease => Spec.Disease;

    public Contacts Contacts { get; }

    public CompartmentParameters Parameters { get; }

    public GroupSeverity Severity { get; }

    public GroupCourses Courses { get; }

    public MemberDifferences Differences { get; }

    public Tuning Tuning { get; private set; }

    public double OnwardAtHome => Math.Min(1, Households.Onward * Tuning.Onward);

    public CircleSpread Households => Differences.Households;

    /// <summary>What only renewal dynamics have. It is worked out when first asked for, which scaling to an R0 never does.</summary>
    public RenewalModel Renewal => renewal.Value;

    /// <inheritdoc cref="Leaks.ByDay"/>
    public Leak[][]? LeaksByDay => leaksByDay.Value;

    public int Groups => Spec.Groups.Count;

    public int Activities => Spec.Population.Activities.Count;

    public int Routes => Parameters.Dynamics == Dynamics.Renewal ? 2 : 1;

    public double[] Sizes { get; }

    public double[] InitialSusceptible { get; }

    public double[] InitialInfectious { get; }

    public double[] InitialImmune { get; }

    /// <summary>By group, the infectiousness of a course on the first route: the mean infectious time, if there is no other.</summary>
    public double[] InfectiousDays => Courses.DaysInfectious[Away];

    /// <summary>susceptibility[g] · ρ[g, j] / N[j], row by row: times c[g, j] and I[j] it is a force of infection.</summary>
    public double[] RatePerContact { get; private set; }

    public IEngine CreateEngine() => Parameters.Dynamics switch
    {
        Dynamics.Daily => new DailyEngine(this),
        Dynamics.Continuous => new ContinuousEngine(this),
        _ => new RenewalEngine(this),
    };

    /// <summary>The same with other ρ and mixing factors. It costs nothing that grows with the number of people.</summary>
    public CompartmentModel With(IReadOnlyList<double> transmission, IReadOnlyList<double>? mixing) =>
        new(Spec, Contacts, Parameters with { Transmission = transmission, Mixing = mixing }, Severity, Courses);

    /// <summary>An untuned model with these factors. It shares all that they leave alone, so a fit can make many.</summary>
    public CompartmentModel Tuned(Tuning tuning)
    {
        var tuned = (CompartmentModel)MemberwiseClone();
        tuned.Tuning = tuning;
        tuned.RatePerContact = [.. RatePerContact.Select((rate, pair) => rate * tuning.Susceptibility(pair / Groups))];
        tuned.usualForms = new(() => new RouteContacts(tuned, null, null).ByRoute());
        tuned.leaksByDay = new(() => Leaks.ByDay(tuned));
        return tuned;
    }

    public CompartmentModel WithAdherence(double adherence) => new(Spec with { Adherence = adherence }, Contacts, Parameters, Severity, Courses);

    public CompartmentModel Drifted(double factor) => new(Spec.Drifted(factor), Contacts, Parameters, Severity, Courses);

    public CompartmentModel MixingFreelyAway() => new(Spec, Contacts, Parameters with { MixesFreelyAway = true }, Severity, Courses);

    /// <summary>The force of infection from outside on that day.</summary>
    public double ImportForce(int day) => Disease.Imports.Hazard(day, Spec.Population.RealCount);

    /// <summary>By route and kind of day, the contacts with every factor on them.</summary>
    /// <param name="activity">If given, only the contacts of this activity.</param>
    public ContactResponse[][] Forms(Phase? phase = null, int? activity = null) =>
        phase is null or { Venues: null, Transmission: null } && activity is null
            ? usualForms.Value
            : new RouteContacts(this, phase, activity).ByRoute();

    /// <summary>By route, the contacts on an average day of the week.</summary>
    public double[][] WeeklyContacts(Phase? phase, Attendance? attendance) =>
        Array.ConvertAll(Forms(phase), forms => Contacts.MeanOverWeek(forms.Select(form => form.Evaluate(attendance)), phase?.Venues));

    /// <summary>
    /// The next-generation matrix, row by row. Its types are the groups; with two routes, those infected away and then those infected
    /// at home.
    /// </summary>
    /// <param name="susceptible">By route and group; null for everyone.</param>
    /// <param name="strain">Null for the first.</param>
    public double[] NextGeneration(double[][] contacts, Func<int, int, double>? susceptible = null, GroupStrain? strain = null)
    {
        var daysInfectious = (strain?.Courses ?? Courses).DaysInfectious;
        var types = Routes * Groups;
        var matrix = new double[types * types];
        for (var entry = 0; entry < matrix.Length; entry++)
        {
            var (route, g) = Math.DivRem(entry / types, Groups);
            var (infectedBy, j) = Math.DivRem(entry % types, Groups);
            var onward = route == Household && infectedBy == Household ? OnwardAtHome : 1;
            var pair = g * Groups + j;
            var atRisk = (susceptible?.Invoke(route, g) ?? Sizes[g]) * (strain?.Advantage ?? 1);
            matrix[entry] = atRisk * RatePerContact[pair] * contacts[route][pair] * daysInfectious[route][j] * onward;
        }

        return matrix;
    }

    /// <summary>The spectral radius of the next-generation matrix, on an average day of the week, with everyone susceptible.</summary>
    public double R0(Phase? phase = null, GroupStrain? strain = null)
    {
        var matrix = NextGeneration(WeeklyContacts(phase, phase?.Attendance), strain: strain);
        if (Routes == 1) return DenseMatrix.Build.DenseOfRowMajor(Groups, Groups, matrix).Evd().EigenValues.Max(value => value.Magnitude);
        var meanColumn = matrix.Sum() / (Routes * Groups);
        return meanColumn == 0 ? 0 : Eigen.SpectralRadius(matrix, new double[Routes * Groups], meanColumn / 4, tolerance: 1e-14);
    }

    /// <summary>Each group's force of infection over its recovery rate (Cortes Balcells et al. 2022, eq. 22).</summary>
    public double[] R0ByGroup()
    {
        var groups = Enumerable.Range(0, Groups);
        var byRoute = WeeklyContacts(null, null).Zip(Courses.DaysInfectious).ToArray();
        return [.. groups.Select(g => byRoute.Sum(route => route.Second[g] * groups.Sum(j => Transmission(g, j) * route.First[g * Groups + j])))];
    }

    /// <summary>The same model with every ρ scaled alike, so that it has this R0.</summary>
    /// <param name="orNearest">Whether the highest that there is will do, if this one is out of reach.</param>
    public CompartmentModel WithR0(double r0, bool orNearest = false)
    {
        var nearest = NearestTo(r0);
        var reached = nearest.R0();
        if (orNearest || reached >= 0.999 * r0) return nearest;
        throw reached == 0
            ? new InputException(
                null, "no transmission gives this R0, since nobody at risk meets anybody", "Set population.pool, or check the visits")
            : new InputException(
                null,
                $"groups cannot reach an R0 of {r0} in this population: people meet so few others that the highest is about {reached:0.0#}",
                "Lower it, or merge thin places with population.pool");
    }

    // Or with as high an R0 as there is.
    private CompartmentModel NearestTo(double r0)
    {
        const double MostSaturation = 1e3;
        var proportional = r0 == 0 ? 0 : r0 / R0();
        if (!double.IsFinite(proportional)) return this;
        if (r0 == 0 || !Parameters.MembersDiffer || Math.Abs(proportional - 1) < 1e-9) return Scaled(proportional);
        return Scaled(RisingRoot.Find(scale => Scaled(scale).R0(), r0, proportional, MostSaturation * Math.Max(1, proportional)));

        CompartmentModel Scaled(double scale) => With([.. Parameters.Transmission.Select(rho => rho * scale)], Parameters.Mixing);
    }

    // The mean over the pairs who meet for the activity.
    private double HazardIn(int activity)
    {
        var pairs = Contacts.InSetting(activity).Select((contacts, pair) => contacts * Sizes[pair / Groups]).ToArray();
        var weighted = pairs.Select((count, pair) => count * Transmission(pair / Groups, pair % Groups)).Sum();
        var factor = (Parameters.Intensity?[activity] ?? 1) * (Parameters.Mixing?[activity] ?? 1);
        return weighted > 0 ? factor * weighted / pairs.Sum() : 0;
    }

    private double Transmission(int g, int j) =>
        Parameters.Transmission[g] * (Parameters.PairFactors?[g * Groups + j] ?? 1) * Severity.Susceptibility[g];
}
