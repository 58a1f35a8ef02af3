using Cordon.Models.Measures;
using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>The chances of an infection's outcomes without immunity, and the years of work and of life that it costs on average.</summary>
internal readonly record struct Risks(double Admission, double Icu, double Fatality, double WorkYears, double LifeYears);

/// <summary>A <see cref="VaccinationStratum"/> in the epidemic. Its members are weighted by their susceptibility, as the infected are.</summary>
/// <param name="Share">Of its group.</param>
/// <param name="Risks">By strain. They are its own, since a campaign may pick the oldest of a group.</param>
internal sealed record Stratum(double Share, Vaccinated[] ByDay, Risks[] Risks);

/// <summary>The strains, strata and series of renewal dynamics: what all runs and lanes share.</summary>
internal sealed class RenewalModel
{
    private readonly CompartmentModel model;

    public RenewalModel(CompartmentModel model)
    {
        this.model = model;
        var first = GroupStrain.Of(model, model.Disease, model.Severity, model.Courses, model.InitialInfectious);
        Strains = [first, .. model.Disease.Variants.Select(variant => GroupStrain.Of(model, variant))];
        Strata = model.Spec.Campaigns is { Protect: true } campaigns ? StrataOf(campaigns) : WholeGroups();
        Cohorts = model.Disease.Reinfects ? new RecoveryCohorts(model.Disease.Immunity, model.Horizon.Days, model.Spec.Past?.Days ?? 0) : null;
        Detection = model.Parameters.Testing is { } testing ? new GroupDetection(model, Strains, testing) : null;
        Doses = model.Spec.Campaigns?.Expected.Doses();
        Terms = model.Recorded.Select(series => (series, terms: series == Series.FirstPositives ? Cases() : TermsOf(series).ToArray()))
            .Where(pair => pair.terms.Length > 0).ToDictionary();
        PassesADay = Strains.Max(strain => strain.Courses.PassesADay);
    }

    public GroupStrain[] Strains { get; }

    /// <summary>By group.</summary>
    public Stratum[][] Strata { get; }

    /// <summary>Null if nobody is infected twice.</summary>
    public RecoveryCohorts? Cohorts { get; }

    /// <summary>Null if nobody tests.</summary>
    public GroupDetection? Detection { get; }

    /// <summary>At day · groups + group; null without vaccines.</summary>
    public double[]? Doses { get; }

    /// <summary>The series that follow from the ledger.</summary>
    public IReadOnlyDictionary<Series, SeriesTerm[]> Terms { get; }

    /// <inheritdoc cref="GroupCourses.PassesADay"/>
    public int PassesADay { get; }

    private static Risks RisksOf(GroupSeverity severity, int part) =>
        new(severity.Admission[part], severity.Icu[part], severity.Fatality[part], severity.WorkYears[part], severity.LifeYears[part]);

    private Stratum[][] WholeGroups()
    {
        var unprotected = new Vaccinated[model.Horizon.Days];
        return [.. model.Sizes.Select(Stratum[] (_, g) => [new(1, unprotected, [.. Strains.Select(strain => RisksOf(strain.Severity, g))])])];
    }

    private Stratum[][] StrataOf(Campaigns campaigns)
    {
        var ages = campaigns.Ages;
        var severities = Array.ConvertAll(Strains, strain => model.Contacts.SeverityIn(ages.Cells, strain.Disease));
        return [.. campaigns.Expected.Strata.Select((strata, g) => Array.ConvertAll(strata, stratum => Weigh(stratum, g)))];

        Stratum Weigh(VaccinationStratum stratum, int g)
        {
            var ofGroup = model.Severity.Susceptibility[g];
            var weights = stratum.Shares.Select(part =>
                part.Share * ages.SizeOf(part.Cell) / model.Sizes[g] * (ofGroup > 0 ? severities[0].Susceptibility[part.Cell] / ofGroup : 1))
                    .ToArray();
            var share = weights.Sum();
            return new Stratum(share, stratum.ByDay, Array.ConvertAll(severities, severity =>
                new Risks(
                    Mean(severity.Admission), Mean(severity.Icu), Mean(severity.Fatality), Mean(severity.WorkYears), Mean(severity.LifeYears))));

            double Mean(double[] byCell) => share > 0 ? stratum.Shares.Zip(weights, (part, weight) => weight * byCell[part.Cell]).Sum() / share : 0;
        }
    }

    // The infections that are found, and the false positives of the other tests.
    private SeriesTerm[] Cases()
    {
        var falsePositive = model.Parameters.Testing!.FalsePositive;
        var ofDetected = new Convolution([1 - falsePositive], []);
        var ofTests = new Convolution([falsePositive], []);
        return
        [
            .. TermsOf(Series.Detected).Select(term => term with { Curve = ofDetected }),
            .. TermsOf(Series.Tests).Select(term => term with { Curve = ofTests }),
        ];
    }

    private IEnumerable<SeriesTerm> TermsOf(Series series) =>
        from strain in Enumerable.Range(0, Strains.Length)
        from g in Enumerable.Range(0, model.Groups)
        let term = TermOf(series, strain, g)
        where term is not null
        from part in WithPast(term)
        select part;

    private SeriesTerm[] WithPast(SeriesTerm term) => model.Spec.Past is { } past && term.Curve.ByLag.Length > 1
        ? [term, GroupPast.Carried(past, Strains[term.Strain].Severity, term)]
        : [term];

    private SeriesTerm? TermOf(Series series, int strain, int g)
    {
        return series switch
        {
            Series.Infections => AsBooked(Entry.Infections),
            Series.Reinfections => AsBooked(Entry.Reinfections),
            Series.InfectionsAtHome => AsBooked(Entry.InfectionsAtHome),
            Series.Latent or Series.Infectious => Following(Entry.Infections),
            Series.Admissions or Series.Beds => Following(Entry.Admissions),
            Series.IcuAdmissions or Series.IcuBeds => Following(Entry.IcuAdmissions),
            Series.Deaths => Following(Entry.Deaths),
            Series.WorkYearsLost => Following(Entry.WorkYearsLost),
            Series.LifeYearsLost => Following(Entry.LifeYearsLost),
            Series.Tests when strain == 0 => AsBooked(Entry.Tests),
            Series.Detected when strain == 0 => AsBooked(Entry.Detected),
            Series.Traced when strain == 0 => AsBooked(Entry.Traced),
            Series.Quarantined when strain == 0 => AsBooked(Entry.Quarantined),
            _ => series == SeriesSets.InfectionsOf(strain) ? AsBooked(Entry.Infections) : null,
        };

        SeriesTerm AsBooked(Entry entry) => new(entry, strain, g, Convolution.Itself);

        // The ledger has the share in it already, except for those infectious at the start.
        SeriesTerm? Following(Entry entry) => Strains[strain].Courses.BySeries.GetValueOrDefault(series)?[g] is { } curve
            ? new(entry, strain, g, curve with { Share = 1 }, curve.Share * Strains[strain].AtStart[g])
            : null;
    }
}
