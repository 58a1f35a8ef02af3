using Cordon.Models;
using Cordon.Models.Compartments;
using Cordon.Models.Policies;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[compartments]: the model by group.</summary>
internal sealed class CompartmentsSection
{
    private readonly Section section;
    private readonly DiseaseSection disease;
    private readonly ContactRules rules;
    private readonly CompartmentParameters parameters;
    private readonly NamedNumbers? transmission, intensity;

    public CompartmentsSection(Setting table, DiseaseSection disease)
    {
        this.disease = disease;
        section = table.Section("dynamics", "response", "displaced_at_home", "max_contacts", "lag_days", "transmission", "intensity");
        var (defaults, defaultRules) = (new CompartmentParameters([]), new ContactRules());
        parameters = defaults with
        {
            Dynamics = section.Choice("dynamics", defaults.Dynamics),
            LagDays = section.Count("lag_days", defaults.LagDays, 0, Study.MostDays),
        };
        var response = section.Choice("response", defaultRules.Response);
        rules = new ContactRules
        {
            Response = response,
            DisplacedAtHome = section.Flag("displaced_at_home", response == Response.Pairwise),
            MaxContacts = section["max_contacts"]?.Number(new Bounds(0.001, double.PositiveInfinity)) ?? defaultRules.MaxContacts,
        };
        transmission = section["transmission"] is { } rho ? new NamedNumbers(rho, Bounds.NotNegative) : null;
        intensity = section["intensity"] is { } factors ? NamedNumbers.Table(factors, new Bounds(0, 1e6)) : null;
    }

    public void RequireRunnable()
    {
        if (transmission is null && disease.R0 is null)
            throw new InputException(section.Table.At, "compartments need a transmission", "Give disease.r0, or compartments.transmission");
        if (parameters.Dynamics == Dynamics.Daily && disease.Values.InfectiousDays < 1)
        {
            throw disease.InfectiousDays.Error(
                "is under the daily step of one day", "Raise it, or set compartments.dynamics = \"continuous\"");
        }
    }

    public Lazy<CompartmentModel> Bind(Scenario scenario)
    {
        var bound = parameters with
        {
            Transmission = transmission?.For(scenario.Groups.Names, "group", null) ?? [.. scenario.Groups.Names.Select(_ => 1.0)],
            Intensity = intensity?.For(scenario.Population.Activities, "activity", 1),
        };
        return new Lazy<CompartmentModel>(() => Create(scenario, bound));
    }

    private CompartmentModel Create(Scenario scenario, CompartmentParameters bound)
    {
        var contacts = scenario.Log.Track("Summing contacts", _ => new Contacts(scenario.Population, scenario.Groups, rules));
        var model = new CompartmentModel(contacts, scenario.Study.Horizon, scenario.Disease, bound);
        if (disease.R0 is { } wanted)
        {
            model = disease.R0Setting!.Blame(() => model.WithR0(wanted));
            foreach (var (group, rho) in scenario.Groups.Names.Zip(model.Parameters.Transmission))
                scenario.Derive($"compartments.transmission.{group}", rho);
        }

        var (open, closed) = (model.R0(), model.R0(Attendance.Everywhere(model.Activities, model.Groups, 0)));
        scenario.Derive("compartments.r0", open);
        scenario.Derive("compartments.r0_all_closed", closed);
        if (open > 0 && closed >= open * (1 - 1e-9))
        {
            scenario.Log.Warn(
                $"Closing everything does not lower R0 in compartments: it goes from {open:0.00} to {closed:0.00}, "
                + "as people meet more at home than away. Merge thin places with population.pool, or lower compartments.intensity.home.");
        }

        if (parameters is { Dynamics: Dynamics.Continuous, LagDays: > 0 })
            scenario.Log.Warn($"{section["lag_days"]!.At}: continuous dynamics have no lag, so compartments.lag_days plays no part.");
        if (rules is { Response: Response.Linear, DisplacedAtHome: true })
        {
            scenario.Log.Warn(
                $"{section["displaced_at_home"]!.At}: the linear response displaces nobody, so compartments.displaced_at_home plays no part.");
        }

        return model;
    }
}
