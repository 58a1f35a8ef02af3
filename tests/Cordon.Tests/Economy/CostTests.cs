using Cordon.Tests.Support;

namespace Cordon.Tests.Economy;

public sealed class CostTests : IDisposable
{
    private const string Certain = """
        disease = { initial_infected = 0, imports = { per_day = 4, last_day = 0 }, infectious_days = 1, fatality = { 0 = 1, 40 = 0.5 } }
        compartments.transmission = 0
        hospital = { admission = 0.5, delay_days = 2, stay_days = 3, beds = 1 }
        costs = { gdp_per_head = 36500, hospital_day = 1000, infectious_day_weight = 0.25 }
        """;

    private readonly Hamlet hamlet = new();

    // Each lasts half of the study. The work of a week is 120 hours, and its leisure 112.
    [Theory]
    [InlineData("attendance = { work = 0.25 }", 0.4 * 0.75, 90 * 344)]
    [InlineData("opening_hours = \"06:00-19:00\"", 0.1 * 0.75, 84 * 30)]
    [InlineData("opening_hours = { work = \"12:00-02:00\" }", 0.4 * 0.5, 60 * 344)]
    [InlineData("opening_hours = { all = { \"65+\" = \"05:00-06:00, 21:00-22:00\" } }", 0.1 * 0.25 * 0.75, 21 * 30)]
    [InlineData("gathering_limit = 3", 0.1 * 0.25, 28 * 30)]
    [InlineData("gathering_limit = { work = 1.5 }\nattendance = { work = 0.5 }", 0.4 * 0.75, 90 * 344)]
    [InlineData("transmission = 0.5", 0, 0)]
    public void Every_kind_of_measure_costs_the_hours_that_it_displaces(string measures, double closed, double hoursTimesValue)
    {
        var figure = Hamlet.Figures(hamlet.Policy(measures, "groups.age = [0, 65]\n[costs]"), "--policy", "p");
        Expect.Close(100 * closed / 2, figure("gdp_loss_percent"), 1e-12);
        Expect.Close(0.5 * 0.2 * hoursTimesValue / 8, figure("cost_policy"), 1e-12);
    }

    [Fact]
    public void The_2022_form_idles_labour_by_the_phases_length()
    {
        var study = hamlet.Policy("attendance = { work = 0.5 }", "economy.form = \"labour\"\neconomy.labour_elasticity = 0.6");
        Expect.Close(50 * (1 - Math.Pow(1 - 0.2 * 7 / 365, 0.6)), Hamlet.Figures(study, "--policy", "p")("gdp_loss_percent"), 1e-10);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(0.25)]
    public void The_four_parts_follow_from_four_certain_infections(double sampleRate)
    {
        var figure = Hamlet.Figures(
            hamlet.Study(Certain), "--set", $"population.sample_rate={sampleRate}", "--set", $"disease.imports.per_day={4 / sampleRate}");
        (string, double)[] expected =
        [
            ("infections", 4), ("deaths", 2.5), ("admissions", 2), ("peak_beds", 2), ("health_loss", 2.5 + 0.25 * 4),
            ("cost_deaths", 36_500 * (40 + 0.5 * 20 + 0.5 * 5)), ("cost_illness", 4 * 100 * 0.4), ("cost_care", 2 * 3 * 1000),
            ("cost", 36_500 * 52.5 + 160 + 6000),
        ];
        foreach (var (name, value) in expected) Expect.Close(value / sampleRate, figure(name), 1e-12, name);
        Assert.Equal(3, figure("days_over_capacity"));
    }

    [Fact]
    public void Agents_lose_the_discounted_years_of_those_who_really_die()
    {
        var study = hamlet.Study("""
            disease = { initial_infected = 8, infectious_days = 2, fatality = { 0 = 0, 50 = 1 } }
            agents = { transmission = 0, runs = 2 }
            costs = { gdp_per_head = 1000, discount_rate = 0.1 }
            """);
        var figure = Hamlet.Figures(study, "--set", "population.sample_rate=0.5");
        Assert.Equal(4, figure("deaths"));
        Expect.Close(2 * Enumerable.Range(0, 5).Sum(year => 1000 / Math.Pow(1.1, year)), figure("cost_deaths"), 1e-12);
    }

    [Fact]
    public void Another_currency_does_not_inherit_the_francs() =>
        Tool.Run("simulate", hamlet.Policy("", "costs.currency = \"EUR\"")).IsRefused("costs.gdp_per_head is missing");

    public void Dispose() => hamlet.Dispose();
}
