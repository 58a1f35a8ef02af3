using Cordon.Models.Agents;
using Cordon.Models.Analysis;
using Cordon.Models.Compartments;
using Cordon.Models.Diseases;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Tests.Support;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Cordon.Tests.Diseases;

/// <summary>Both models in one hall, against theory. The theory draws its own courses, and shares no code with the models.</summary>
public sealed class NaturalHistoryTests
{
    private const double Symptomatic = 0.6, Asymptomatic = 0.5, StayHome = 0.5;

    private static readonly Disease Staged = new()
    {
        Latent = new(3, 1.5),
        Infectious = new(5, 1.8),
        Presymptomatic = new(2, 1),
        Symptomatic = AgeTable.Constant(Symptomatic),
        AsymptomaticInfectiousness = Asymptomatic,
        StayHomeWhenIll = StayHome,
        Dispersion = 1,
    };

    // Each course's time in the hall while infectious, and its infectiousness.
    private static readonly (double From, double Until, double Weight)[] Sample = DrawCourses();

    private static readonly double DaysInHall = Sample.Average(course => course.Weight * (course.Until - course.From));

    [Theory]
    [InlineData(true, 0.03)]
    [InlineData(false, 0.01)]
    public void The_growth_rate_solves_the_Euler_Lotka_equation(bool agents, double tolerance)
    {
        const double R0 = 2;
        var runs = Run(agents, 400_000, 34, Staged with { InitialInfected = agents ? 20 : 1e-6 }, R0 / DaysInHall, runs: 200);
        var measured = Math.Log(Infections(runs, 27, 33) / Infections(runs, 13, 19)) / 14;

        double Offspring(double rate) => R0 / DaysInHall
            * Sample.Average(course => course.Weight * (Math.Exp(-rate * course.From) - Math.Exp(-rate * course.Until)) / rate);
        Expect.Close(Brent.FindRoot(rate => Offspring(rate) - 1, 0.01, 1), measured, tolerance);
    }

    [Theory]
    [InlineData(true, 1.5)]
    [InlineData(true, 3)]
    [InlineData(false, 1.5)]
    [InlineData(false, 3)]
    public void The_final_size_depends_on_r0_alone(bool agents, double r0)
    {
        var size = Run(agents, 20_000, 400, Staged with { InitialInfected = 200 }, r0 / DaysInHall, runs: 40).Of(Figure.Infections);
        Expect.Close(20_000 * Textbook.FinalSize(r0, 0.01), size.Mean, 0.01);
    }

    [Theory]
    [InlineData(0.3, 0)]
    [InlineData(2, 0)]
    [InlineData(1, 1)]
    public void Secondary_cases_have_the_dispersion_of_their_mixture(double k, double sdOfDays)
    {
        // A Poisson count whose mean is a product has 1 + 1/k equal to the product of each factor's 1 + cv².
        const double Days = 2;
        var expected = 1 / ((1 + 1 / k) * (1 + Math.Pow(sdOfDays / Days, 2)) - 1);
        var disease = new Disease { InitialInfected = 300, Infectious = new(Days, sdOfDays), Dispersion = k };
        var model = Agents(Spec(200_000, 60, disease), 0.9 / Days, runs: 60);
        var details = TransmissionTrees.Run(model, Policy.None, null, 0, Expect.Runner).Trees.Details;
        Expect.Close(expected, EarlyCases.Dispersion(details.Select(run => run.Early)).Mean, 0.06);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Admissions_beds_and_deaths_follow_infections_by_their_chances_and_delays(bool agents)
    {
        var disease = Staged with
        {
            InitialInfected = 0,
            Imports = new Imports(2000, 0, 4),
            Fatality = AgeTable.Constant(0.2),
            DeathDelay = new(25, 5),
            Hospital = new()
            {
                Admission = AgeTable.Constant(0.4),
                Icu = AgeTable.Constant(0.25),
                Delay = new(10, 4),
                Stay = new(7, 5),
                IcuStay = new(4, 2),
            },
        };
        var runs = Run(agents, 50_000, 120, disease, 0, runs: 20);
        double Total(Series series) => runs.Of(run => run.Total(series)).Mean;
        double MeanDay(Series series) => runs.Of(run => Enumerable.Range(0, run.Days).Sum(day => day * run.On(series, day))).Mean / Total(series);

        Expect.Close(0.4, Total(Series.Admissions) / Total(Series.Infections), 0.02, "admission");
        Expect.Close(0.25, Total(Series.IcuAdmissions) / Total(Series.Infections), 0.02, "intensive care");
        Expect.Close(0.2, Total(Series.Deaths) / Total(Series.Infections), 0.02, "fatality");
        Expect.Close(10, MeanDay(Series.Admissions) - MeanDay(Series.Infections), 0.02, "delay to admission");
        Expect.Close(25, MeanDay(Series.Deaths) - MeanDay(Series.Infections), 0.02, "delay to death");
        Expect.Close(7, Total(Series.Beds) / Total(Series.Admissions), 0.02, "stay");
        Expect.Close(4, Total(Series.IcuBeds) / Total(Series.IcuAdmissions), 0.02, "stay in intensive care");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_season_scales_transmission_and_a_holiday_closes_the_hall(bool agents)
    {
        var disease = new Disease { InitialInfected = 1000, Latent = new(30), Infectious = new(20) };
        var spec = Spec(400_000, 6, disease);
        var winter = spec with { Disease = disease with { Season = new(0.4, 2) }, Holidays = new Holidays(6, [(1, 4, 4)]) };
        var (usual, changed) = (Run(agents, spec, 1, 40), Run(agents, winter, 1, 40));

        Expect.Close(1.4, Infections(changed, 1, 3) / Infections(usual, 1, 3), 0.02);
        Assert.Equal(0, Infections(changed, 4, 4));
        Assert.True(Infections(changed, 5, 5) > 1000);
    }

    private static double Infections(Simulation runs, int firstDay, int lastDay) =>
        runs.Of(run => Enumerable.Range(firstDay, lastDay - firstDay + 1).Sum(day => run.On(Series.Infections, day))).Mean;

    private static ModelSpec Spec(int people, int days, Disease disease)
    {
        var population = Towns.WellMixed(people);
        return new ModelSpec(population, Groups.Everyone(population), new Horizon(days), disease);
    }

    private static Simulation Run(bool agents, int people, int days, Disease disease, double perDay, int runs) =>
        Run(agents, Spec(people, days, disease), perDay, runs);

    private static Simulation Run(bool agents, ModelSpec spec, double perDay, int runs) =>
        Simulation.Run(Model(agents, spec, perDay, runs), Policy.None, Expect.Runner);

    private static IEpidemicModel Model(bool agents, ModelSpec spec, double perDay, int runs) => agents
        ? Agents(spec, perDay, runs)
        : new CompartmentModel(
            spec,
            new Contacts(spec.Population, spec.Groups, new ContactRules { MaxContacts = 1 }),
            new CompartmentParameters([perDay]) { Dynamics = Dynamics.Renewal });

    private static AgentModel Agents(ModelSpec spec, double perDay, int runs) =>
        new(spec, new AgentParameters(perDay / Clock.SlotsPerDay) { Runs = runs, Crowd = Crowd.Planned }, RandomKey.FromSeed(1));

    private static (double, double, double)[] DrawCourses()
    {
        var random = new Random(1);
        double Days(Duration time) => LogNormal.WithMeanVariance(time.Mean, time.Sd * time.Sd, random).Sample();
        return
        [
            .. Enumerable.Range(0, 300_000).Select(_ =>
            {
                var (latent, infectious, presymptomatic) = (Days(Staged.Latent), Days(Staged.Infectious), Days(Staged.Presymptomatic));
                var hasSymptoms = random.NextDouble() < Symptomatic;
                var inHall = hasSymptoms && random.NextDouble() < StayHome ? Math.Min(presymptomatic, infectious) : infectious;
                return (latent, latent + inHall, hasSymptoms ? 1 : Asymptomatic);
            }),
        ];
    }
}
