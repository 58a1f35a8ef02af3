using Cordon.Models.Economy;
using Cordon.Models.People;
using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[search]: the objectives, the policies to choose from, and the budget.</summary>
internal sealed class SearchSection
{
    private static readonly string[] KnownObjectives =
        [GdpLoss.Name, Figure.Deaths.Name, Figure.Infections.Name, Figure.PeakInfectious.Name];

    private readonly Section section;
    private readonly int days;
    private readonly SpaceRules rules;

    public SearchSection(Setting table, Study study)
    {
        var (horizon, economy) = (study.Horizon, study.Economy);
        section = table.Section("model", "objectives", "activities", "targeted", "step", "earliest_day", "shortest_days", "evaluations");
        days = horizon.Days;
        Model = section.Choice("model", ModelKind.Compartments);
        if (Model != ModelKind.Compartments)
            throw section["model"]!.Error("is \"agents\", and the search runs on compartments", "Set it to \"compartments\"");

        var objectives =
            section.OrDefault("objectives", KnownObjectives[..2].Select(name => new Setting("search.objectives", table.At, name)).ToList());
        Objectives = [.. objectives.Items().Select(item => KnownObjectives[item.Pick(KnownObjectives, "figure")])];
        if (Objectives.Count != 2 || Objectives[0] == Objectives[1])
            throw objectives.Error("must name two different figures", "Give a cost and a harm");
        if (economy is null && Objectives.Contains(GdpLoss.Name))
            throw objectives.Error($"needs an economy for {GdpLoss.Name}", "Add [economy] with its gdp_share");

        Evaluations = section.OrDefault("evaluations", 500_000L).Whole(1, 1_000_000_000_000);
        var earliest = section.OrDefault("earliest_day", 0L);
        rules = new SpaceRules(
            [], section.Flag("targeted", false), Steps(), earliest.Day(horizon), section.Count("shortest_days", 1, 1, Study.MostDays));
        if (rules.EarliestDay + rules.ShortestDays > days)
        {
            throw earliest.Error(
                $"is day {rules.EarliestDay}, so no phase of {rules.ShortestDays} days fits into the {days} days",
                "Lower it or search.shortest_days, or raise days");
        }
    }

    public ModelKind Model { get; }

    public IReadOnlyList<string> Objectives { get; }

    public long Evaluations { get; }

    /// <summary>Refuses a name that the scenario lacks, before any long work.</summary>
    public void Check(Scenario scenario) => Bind(scenario);

    public PolicySpace Bind(Scenario scenario)
    {
        var (population, groups) = (scenario.Population, scenario.Groups);
        var list = section["activities"];
        int[] activities =
        [
            .. list?.Items().Select(item => item.Pick(population.Activities, "activity"))
                ?? Enumerable.Range(1, population.Activities.Count - 1),
        ];
        if (activities.Contains(Population.Home)) throw list!.Error("names home, which is never restricted", "Remove it");
        if (activities.Distinct().Count() < activities.Length) throw list!.Error("names an activity twice", "Remove one");
        return (list ?? section.Table).Blame(() => new PolicySpace(population, groups, days, rules with { Activities = activities }));
    }

    private int Steps()
    {
        var step = section.Number("step", 0.1, new Bounds(0.001, 1));
        var steps = (int)Math.Round(1 / step);
        return Math.Abs(steps * step - 1) < 1e-6
            ? steps
            : throw section["step"]!.Error($"is {step}, and no multiple of it is 1", "Use 0.05, 0.1, 0.2, 0.25, 0.5 or 1");
    }
}
