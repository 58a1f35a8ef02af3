using Cordon.Models.Economy;
using Cordon.Models.Runs;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>The figures that a search may name, and what the study must have for each.</summary>
internal sealed class SearchFigures(Study study, ModelKind model)
{
    private const string OnAgents = "Set search.model = \"agents\"";

    private readonly (string[] Names, bool IsMet, string Need, string Remedy)[] needs =
    [
        ([Figure.Infections.Name, Figure.Deaths.Name, Figure.PeakInfectious.Name], true, "", ""),
        ([GdpLoss.Name], study.Economy is not null, "an economy", "Add [economy] with its gdp_share"),
        ([MoneyCost.Name, "cost_deaths", "cost_illness", "cost_policy", "cost_care", MoneyCost.HealthLossName],
            study.Costs is not null, "costs", "Add [costs]"),
        ([Figure.Admissions.Name, Figure.PeakBeds.Name], study.Hospital is not null, "a hospital", "Add [hospital]"),
        ([Hospital.DaysOverName], study.Hospital?.HasCapacity == true, "a number of beds", "Add hospital.beds"),
        ([Figure.InfectionsAtHome.Name], model == ModelKind.Agents, "agents", OnAgents),
        ([Figure.Tests.Name, Figure.Positives.Name, Figure.FirstPositives.Name, Figure.Detected.Name, Figure.IsolatedDays.Name],
            model == ModelKind.Agents && study.Testing is not null, "agents who test", $"{OnAgents}, and have a [testing]"),
    ];

    /// <summary>Refuses a name, which stands in the setting, that is no figure or one that the search's model does not produce.</summary>
    public string Require(Setting setting, string name)
    {
        setting.Locate(name, [.. needs.SelectMany(need => need.Names)], "figure");
        var (_, isMet, what, remedy) = needs.First(need => need.Names.Contains(name));
        return isMet ? name : throw setting.Error($"needs {what} for {name}", remedy);
    }
}
