using Cordon.Models.People;
using Cordon.Models.Runs;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[disease]: what both models share.</summary>
internal sealed class DiseaseSection
{
    private readonly ByAge fatality;

    public DiseaseSection(Setting table)
    {
        var section = table.Section("r0", "initial_infected", "infectious_days", "fatality");
        var defaults = new Disease();
        R0Setting = section["r0"];
        R0 = R0Setting?.Number(new Bounds(0, 1000));
        InitialInfected = section.OrDefault("initial_infected", defaults.InitialInfected);
        InfectiousDays = section.TableOrEmpty("infectious_days");
        var time = InfectiousDays.IsTable ? InfectiousDays.Section("mean", "sd") : null;
        var days = new Bounds(0.001, 365);
        Values = new Disease
        {
            InitialInfected = InitialInfected.Number(Bounds.NotNegative),
            InfectiousDays = time?.Number("mean", defaults.InfectiousDays, days) ?? InfectiousDays.Number(days),
            InfectiousDaysSd = time?.Number("sd", defaults.InfectiousDaysSd, days with { Least = 0 }) ?? 0,
        };
        fatality = new ByAge(section.OrDefault("fatality", 0.0), Bounds.Share);
    }

    public double? R0 { get; }

    public Setting? R0Setting { get; }

    public Setting InitialInfected { get; }

    public Setting InfectiousDays { get; }

    /// <summary>What is known before the population is.</summary>
    public Disease Values { get; }

    public Disease Bind(Population population) => Values.InitialInfected <= population.Count
        ? Values with { Fatality = fatality.Bind(population) }
        : throw InitialInfected.Error($"is {Values.InitialInfected}, and there are {population.Count} people", "Lower it");
}
