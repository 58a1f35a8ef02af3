using Cordon.Models.Economy;
using Cordon.Models.Runs;

namespace Cordon.Models.Figures;

/// <summary>Every figure, in the order of the tables. Results, searches and the report's page all take them from here.</summary>
internal static class FigureCatalogue
{
    public const string DaysOverCapacity = "days_over_capacity";

    public static IReadOnlyList<FigureEntry> All { get; } =
    [
        Given(Figure.Infections, Need.Nothing, "Infections", "infections") with { Least = "Fewest infections" },
        Given(Figure.Deaths, Need.Nothing, "Deaths", "deaths") with { Least = "Fewest deaths" },
        new("deaths_in_aftermath", Need.Aftermath, "Deaths in the aftermath", "deaths in the aftermath", (from, name) =>
            from.Spec.Horizon is { AftermathDays: > 0 } horizon ? Figure.Total(name, Series.Deaths, horizon.PolicyDays) : null),
        Total("overflow_deaths", Series.OverflowDeaths, Need.Overflow, "Deaths for want of a bed", "deaths for want of a bed"),
        Total("life_years_lost", Series.LifeYearsLost, Need.LifeTable, "Years of life lost", "years of life lost") with { Least = "Longest lives" },
        Given(Figure.PeakInfectious, Need.Nothing, "People infectious at the peak", "infectious at the peak") with { Least = "Lowest peak" },
        Total("infections_at_home", Series.InfectionsAtHome, Need.Agents, "Infections at home", "infections at home"),
        Total("tests", Series.Tests, Need.Tests, "Tests", "tests"),
        Total("positives", Series.Positives, Need.Testing, "Positive tests", "positive tests"),
        Total("first_positives", Series.FirstPositives, Need.Testing, "People with a positive test", "people with a positive test"),
        Total("detected", Series.Detected, Need.Tests, "Detected", "detected"),
        Total("isolated_days", Series.Isolated, Need.Testing, "Person-days in isolation", "person-days in isolation"),
        Total("traced", Series.Traced, Need.Tracing, "Cases traced", "cases traced"),
        Total("quarantined_days", Series.Quarantined, Need.Tracing, "Person-days in quarantine", "person-days in quarantine"),
        Total("reinfections", Series.Reinfections, Need.Reinfection, "Reinfections", "reinfections"),
        Total("doses", Series.Doses, Need.Vaccines, "Doses", "doses"),
        Given(Figure.Admissions, Need.Hospital, "Hospital admissions", "hospital admissions") with { Least = "Fewest admissions" },
        Given(Figure.PeakBeds, Need.Hospital, "Beds needed at the peak", "beds at the peak") with { Least = "Fewest beds" },
        new(DaysOverCapacity, Need.Beds, "Days with too few beds", "days with too few beds", (from, name) =>
            from.Spec.Disease.Hospital?.Capacity is { } beds ? Figure.DaysAbove(name, Series.Beds, beds) : null) { Least = "Least overload" },
        Total("icu_admissions", Series.IcuAdmissions, Need.IntensiveCare, "Admissions to intensive care", "admissions to intensive care"),
        Given(Figure.Peak("peak_icu", Series.IcuBeds), Need.IntensiveCare, "Intensive care beds at the peak", "in intensive care at the peak"),
        new(GdpLoss.Name, Need.Economy, "GDP lost", "of GDP lost", (from, _) => from.Gdp?.Figure) { Unit = Unit.Percent, Least = "Cheapest" },
        new(SchoolDays.Name, Need.School, "School days lost", "school days lost", (from, _) => from.School?.Figure) { Least = "Most schooling" },
        Cost("cost", "Total cost", "in total cost", money => money.Total) with { Least = "Cheapest" },
        Cost("cost_deaths", "Output lost to deaths", "lost to deaths", money => money.OfDeaths),
        Cost("cost_illness", "Work lost to illness", "lost to illness", money => money.OfIllness),
        Cost("cost_policy", "Cost of the restrictions", "for the restrictions", money => money.OfRestrictions) with { Least = "Least restrictive" },
        Cost("cost_care", "Cost of hospital care", "for hospital care", money => money.OfCare),
        new("cost_school", Need.Costs, "Cost of lost schooling", "for lost schooling", (from, name) =>
            from.Money is { PricesSchool: true } money ? money.OfSchool(name) : null)
        { Unit = Unit.Money },
        new("cost_testing", Need.PricedTests, "Cost of tests", "for tests", (from, name) =>
            from.Money is { PricesTests: true } money && from.Recorded.Contains(Series.Tests) ? money.OfTests(name) : null)
        { Unit = Unit.Money },
        new("cost_tracing", Need.PricedTracing, "Cost of tracing and quarantine", "for tracing and quarantine", (from, name) =>
            from is { Money: { } money, Spec.Tracing: not null } ? money.OfTracing(name) : null)
        { Unit = Unit.Money },
        Cost("health_loss", "Health loss (deaths and days ill)", "points of health lost", money => money.HealthLoss)
            with { Unit = Unit.Count, Least = "Best for health" },
    ];

    /// <summary>The figures that a model's runs have.</summary>
    public static Figure[] Of(IEpidemicModel model, GdpLoss? gdp = null, MoneyCost? money = null, SchoolDays? school = null) =>
        Of(new FigureSources(model.Spec, model.Recorded, gdp, money, school));

    public static Figure[] Of(FigureSources sources) =>
    [
        .. All.Select(entry => entry.Create(sources, entry.Name)).OfType<Figure>()
            .Where(figure => figure.Form is not { } form || sources.Recorded.Contains(form.Series)),
    ];

    private static FigureEntry Given(Figure figure, Need need, string heading, string noun) =>
        new(figure.Name, need, heading, noun, (_, _) => figure);

    private static FigureEntry Total(string name, Series series, Need need, string heading, string noun) =>
        Given(Figure.Total(name, series), need, heading, noun);

    private static FigureEntry Cost(string name, string heading, string noun, Func<MoneyCost, Func<string, Figure>> figure) =>
        new(name, Need.Costs, heading, noun, (from, _) => from.Money is { } money ? figure(money)(name) : null) { Unit = Unit.Money };
}
