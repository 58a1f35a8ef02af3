using Cordon.Models;
using Cordon.Models.Compartments;
using Cordon.Studies.Binding;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[compartments]: the model by group.</summary>
internal sealed class CompartmentsSection
{
    private static readonly Bounds Days = new(0.001, 365);

    public static readonly KeyTable Keys = new()
    {
        ["dynamics"] = Form.Choice<Dynamics>(),
        ["response"] = Form.Choice<Response>(),
        ["displaced_at_home"] = Form.Flag,
        ["max_contacts"] = Form.Number(0.001, double.PositiveInfinity),
        ["lag_days"] = Form.Whole(0, Study.MostDays),
        ["transmission"] = Form.Amount | Form.ByName(Form.OneOrByName(Form.Amount)),
        ["intensity"] = Form.ByName(Form.Number(0, 1e6)),
        ["infectious_days"] = Form.OneOrByName(Form.Number(Days)),
    };

    private readonly Section section;
    private readonly DiseaseSection disease;
    private readonly bool hasRisk;
    private readonly CompartmentParameters parameters;
    private readonly Named<NamedNumbers>? transmission;
    private readonly NamedNumbers? intensity, infectiousDays;

    public CompartmentsSection(Setting table, DiseaseSection disease, bool hasRisk, FormatDefaults format)
    {
        (this.disease, this.hasRisk) = (disease, hasRisk);
        section = table.Section(Keys);
        var (defaults, defaultRules) = (new CompartmentParameters([]), new ContactRules());
        parameters = defaults with
        {
            Dynamics = section.Choice("dynamics", format.Dynamics),
            LagDays = section.Count("lag_days", defaults.LagDays),
        };
        var response = section.Choice("response", defaultRules.Response);
        var limit = format.MaxContacts is { } usual ? section.OrDefault("max_contacts", usual) : section["max_contacts"];
        Rules = new ContactRules
        {
            Response = response,
            DisplacedAtHome = section.Flag("displaced_at_home", response == Response.Pairwise),
            GuestsApart = format.GuestsApart,
            MaxContacts = limit?.Number(new Bounds(0.001, double.PositiveInfinity)) ?? defaultRules.MaxContacts,
        };
        transmission = section["transmission"] is { } rho ? new(rho, byGroup => new NamedNumbers(byGroup, Bounds.NotNegative)) : null;
        intensity = section["intensity"] is { } factors ? NamedNumbers.Table(factors, new Bounds(0, 1e6)) : null;
        infectiousDays = section["infectious_days"] is { } days ? new NamedNumbers(days, Days) : null;
        if (hasRisk && transmission is not null) throw transmission.Setting.Error("and [risk] both give ρ", "Remove one of them");
    }

    public ContactRules Rules { get; }

    /// <summary>The R0 to scale to; null if the groups' own ρ holds.</summary>
    public double? R0 => disease.R0For(transmission is not null || hasRisk);

    /// <summary>Whether groups know a course of infection, and so immunity, vaccines, variants, tests and tracing.</summary>
    public bool IsRenewal => parameters.Dynamics == Dynamics.Renewal;

    /// <param name="needsRenewal">A setting that other dynamics cannot honour.</param>
    public void RequireRunnable(Setting? needsRenewal)
    {
        if (needsRenewal is not null && !IsRenewal)
        {
            throw needsRenewal.Error(
                $"cannot be honoured by {Setting.Word(parameters.Dynamics)} dynamics", "Set compartments.dynamics = \"renewal\", or use agents");
        }

        if (transmission is null && disease.R0 is null && !hasRisk)
            throw new InputException(section.Table.At, "compartments need a transmission", "Give disease.r0, or compartments.transmission");
        if (parameters is { Dynamics: Dynamics.Continuous, LagDays: > 0 })
            throw section["lag_days"]!.Error("cannot be honoured, as continuous dynamics have no lag", "Set it to 0, or use daily dynamics");
        if (Rules is { Response: Response.Linear, DisplacedAtHome: true })
            throw section["displaced_at_home"]!.Error("cannot be honoured, as the linear response displaces nobody", "Set it to false");
    }

    public CompartmentParameters Bind(BindingContext context)
    {
        var groups = context.Groups;
        var rows = transmission?.For(groups);
        var byPair = rows?.Any(row => row.Setting.IsTable) == true;
        return parameters with
        {
            Transmission = [.. groups.Names.Select((_, g) => rows is null || byPair ? 1 : rows[g].Setting.Number(Bounds.Any))],
            PairFactors = byPair ? [.. rows!.SelectMany(row => row.For(groups))] : null,
            Intensity = intensity?.For(context.Population.Activities, "activity", 1),
            InfectiousDays = infectiousDays?.For(groups, disease.Course.Values.Infectious.Mean),
        };
    }

    /// <summary>Refuses an illness that is shorter than a step of the dynamics.</summary>
    public void RequireWholeSteps(CompartmentParameters bound)
    {
        if (bound.Dynamics == Dynamics.Daily && (bound.InfectiousDays?.Min() ?? disease.Course.Values.Infectious.Mean) < 1)
        {
            throw (infectiousDays?.Setting ?? disease.Course.InfectiousDays).Error(
                "is under the daily step of one day", "Raise it, or set compartments.dynamics = \"continuous\"");
        }
    }
}
