using Cordon.Models;
using Cordon.Models.Agents;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[agents] and [testing]: the model person by person.</summary>
internal sealed class AgentsSection
{
    private readonly Section section;
    private readonly DiseaseSection disease;
    private readonly AgentParameters parameters;
    private SettingMap coefficients = [];

    public AgentsSection(Setting table, Setting? testing, DiseaseSection disease)
    {
        this.disease = disease;
        section = table.Section("runs", "transmission", "engine");
        var defaults = new AgentParameters(0);
        parameters = new AgentParameters(section["transmission"]?.Number(new Bounds(0, AgentR0.HighestTransmission)) ?? 0)
        {
            Runs = section.Count("runs", defaults.Runs, 1, 100_000),
            Engine = section.Choice("engine", defaults.Engine),
            Testing = testing is null ? null : ReadTesting(testing),
        };
    }

    public void RequireRunnable()
    {
        if (section["transmission"] is null && disease.R0 is null)
            throw new InputException(section.Table.At, "agents need a transmission", "Give disease.r0, or agents.transmission");
        if (!double.IsInteger(disease.Values.InitialInfected))
            throw disease.InitialInfected.Error("is a fraction, and agents are whole people", "Round it");
    }

    public Lazy<AgentModel> Bind(Scenario scenario)
    {
        foreach (var (attribute, setting) in coefficients) setting.Blame(() => scenario.Population.Persons.Numeric(attribute));
        return new Lazy<AgentModel>(() => new AgentModel(
            scenario.Population,
            scenario.Groups,
            scenario.Study.Horizon,
            scenario.Disease,
            ScaledToR0(scenario),
            scenario.KeyFor(SeedUse.Agents)));
    }

    private AgentParameters ScaledToR0(Scenario scenario)
    {
        if (disease.R0 is not { } r0) return parameters;
        if (section["transmission"] is { } given)
            scenario.Log.Warn($"{given.At}: disease.r0 is given, and takes the place of agents.transmission.");
        var meter = new AgentR0(scenario.Population, scenario.Disease, scenario.Runner);
        var transmission =
            scenario.Log.Track("Scaling agents to R0", _ => disease.R0Setting!.Blame(() => meter.TransmissionFor(r0, parameters)));
        scenario.Derive("agents.transmission", transmission);
        return parameters with { Transmission = transmission };
    }

    private TestingParameters ReadTesting(Setting table)
    {
        var testing =
            table.Section("intercept", "exposure", "coefficients", "sensitivity", "false_positive", "isolation_days", "compliance");
        var defaults = new TestingParameters();
        coefficients = testing.TableOrEmpty("coefficients").Entries();
        return new TestingParameters
        {
            Intercept = testing.Number("intercept", defaults.Intercept, new Bounds(-1e6, 100)),
            Exposure = testing.Number("exposure", defaults.Exposure, new Bounds(0, 1e6)),
            Coefficients = [.. coefficients.Select(term => (term.Key, term.Value.Number(new Bounds(-1e6, 1e6))))],
            Sensitivity = testing.Number("sensitivity", defaults.Sensitivity, Bounds.Share),
            FalsePositive = testing.Number("false_positive", defaults.FalsePositive, Bounds.Share),
            IsolationDays = testing.Count("isolation_days", defaults.IsolationDays, 0, Study.MostDays),
            Compliance = testing.Number("compliance", defaults.Compliance, Bounds.Share),
        };
    }
}
