using Cordon.Models.Agents.Events;
using Cordon.Models.Diseases;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents;

/// <summary>The epidemic person by person: what all runs and threads share.</summary>
internal sealed class AgentModel : IEpidemicModel
{
    /// <summary>The most that infectious company may add to a hazard in one step. At this value infection is all but certain.</summary>
    public const double HighestHazard = 10;

    private readonly Venues usual;
    private readonly Func<int, double>? yearsLeft;

    public AgentModel(ModelSpec spec, AgentParameters parameters, RandomKey seed)
    {
        Spec = spec;
        Parameters = parameters;
        Seed = seed;
        usual = new Venues(Population, Groups);
        yearsLeft = Disease.YearsLeft?.ValueByPerson(Population);
        Start = new Start(Population, Groups, Disease);
        Strains = Disease.Strains();
        Courses = [.. Strains.Select((strain, number) => new Courses(Population, strain, (byte)number, HazardFactorOf(number)))];
        AfterRecovery = Disease.Reinfects ? Disease.Immunity.ByDay(Horizon.Days + (spec.Past?.Days ?? 0)) : [];
        Past = spec.Past is { } past ? new PastInfections(this, past) : null;
        Exposures = new Exposures(Population, parameters);
        Weights = new ContactWeights(spec, parameters.Mixing);
        Testing = parameters.Testing is { } testing ? new TestingRates(Population, testing, Exposures) : null;
        Recorded = SeriesOf(spec);
    }

    /// <summary>Those that a run records.</summary>
    public static IReadOnlyList<Series> SeriesOf(ModelSpec spec) =>
    [
        Series.Susceptible, .. spec.Disease.Strains().Any(strain => strain.Latent.Mean > 0) ? new[] { Series.Latent } : [],
        Series.Infectious, Series.Recovered, Series.Dead,
        Series.Infections, Series.Deaths, Series.InfectionsAtHome, Series.Tests, Series.Positives, Series.FirstPositives,
        Series.Detected, Series.Isolated, .. SeriesSets.OfSeverity(spec), .. SeriesSets.OfImmunity(spec), .. SeriesSets.OfTracing(spec),
    ];

    public int Runs => Parameters.Runs;

    public IReadOnlyList<Series> Recorded { get; }

    public ModelSpec Spec { get; }

    public Population Population => Spec.Population;

    public Groups Groups => Spec.Groups;

    public Horizon Horizon => Spec.Horizon;

    public Disease Disease => Spec.Disease;

    public RandomKey Seed { get; }

    public AgentParameters Parameters { get; }

    public Start Start { get; }

    /// <summary>Null when the epidemic begins on day 0.</summary>
    public PastInfections? Past { get; }

    public Disease[] Strains { get; }

    /// <summary>By strain.</summary>
    public Courses[] Courses { get; }

    /// <summary>By the days since recovery, if anybody can be infected again.</summary>
    public Efficacy[] AfterRecovery { get; }

    public Exposures Exposures { get; }

    public ContactWeights Weights { get; }

    public TestingRates? Testing { get; }

    /// <summary>The most that company of infectiousness 1 adds to anybody's hazard in a step, with no policy.</summary>
    public double HazardCeiling => Exposures.Ceiling(1) * Weights.Highest;

    public RandomStreams StreamsOf(int run) => new(Seed, run, Parameters.Attendance);

    public VenueDay VenuesOn(int day, Phase? phase) => (phase?.Venues ?? usual).On(Horizon.WeekdayOf(day));

    public IEngine CreateEngine() => CreateEngine(null);

    /// <param name="journal">Is cleared and filled by each run.</param>
    public DayLoop CreateEngine(Journal? journal) =>
        Parameters.Engine == AgentEngine.Events ? new EventEngine(this, journal) : new ReferenceEngine(this, journal);

    public Outcome BeginOutcome() => new(Horizon.Days, Groups.Count, Recorded);

    /// <summary>Counts a course's stay in hospital and its death, on the days when they will come.</summary>
    public void CountSeverity(Outcome outcome, int person, in Course course)
    {
        if (course is { Admission: null, IsFatal: false }) return;
        var group = Groups.Of(person);
        if (course.Admission is { } admission)
        {
            outcome.Add(Series.Admissions, admission.Day, group, 1);
            outcome.Occupy(Series.Beds, admission.Day, admission.Days, group);
        }

        if (course.Admission is { IcuDays: { } icuDays, Day: var day })
        {
            outcome.Add(Series.IcuAdmissions, day, group, 1);
            outcome.Occupy(Series.IcuBeds, day, icuDays, group);
        }

        if (!course.IsFatal) return;
        outcome.Add(Series.Deaths, course.DeathDay, group, 1);
        if (Disease.WorkYears is { } years) outcome.Add(Series.WorkYearsLost, course.DeathDay, group, years(person));
        if (yearsLeft is not null) outcome.Add(Series.LifeYearsLost, course.DeathDay, group, yearsLeft(person));
    }

    private double HazardFactorOf(int strain) =>
        strain == 0 ? 1 : Parameters.VariantHazards?[strain - 1] ?? Disease.Variants[strain - 1].Transmission;
}
