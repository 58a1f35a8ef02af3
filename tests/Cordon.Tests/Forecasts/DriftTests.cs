using Cordon.Models.Calibration;
using Cordon.Models.Compartments;
using Cordon.Models.Diseases;
using Cordon.Models.Drift;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Studies;
using Cordon.Studies.Loading;
using Cordon.Studies.Sections;
using Cordon.Tests.Support;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Cordon.Tests.Forecasts;

public sealed class DriftTests : IDisposable
{
    private const int Days = 126;
    private const double Dispersion = 50;

    private readonly TownStudy town = new();

    public void Dispose() => town.Dispose();

    [Fact]
    public void Paths_in_lanes_are_the_plain_engines_epidemics()
    {
        var (model, policy) = Town();
        double[] factors = [0.6, 1, 1.3, 0.8, 1.1];
        var outcomes = new GroupPaths(model, policy, Expect.Runner)
            .Run([.. factors.Select(factor => new TransmissionPath([.. Enumerable.Repeat(factor, Days)]))], Days);
        foreach (var (factor, inLane) in factors.Zip(outcomes))
        {
            var plain = model.Drifted(factor).CreateEngine().Run(policy, 0, TestContext.Current.CancellationToken);
            foreach (var series in inLane.Recorded)
                Assert.All(plain.Of(series).Zip(inLane.Of(series)), pair => Expect.Close(pair.First, pair.Second, 1e-9, $"{series}"));
        }
    }

    [Fact]
    public void The_intervals_of_a_well_mixed_epidemic_hold_the_truth_nine_times_in_ten()
    {
        var disease = new Disease { Latent = new(3, 1.5), Infectious = new(5, 2), DeathDelay = new(20, 8), Fatality = AgeTable.Constant(0.01) };
        AssertCoverage(new WellMixed(disease, 1e10, new Horizon(Days)), groups: 1, start: 7, new WalkPrior(0, 0.15, 0.12, 0.85, 7), dataSets: 60);
    }

    [Fact]
    public void The_intervals_of_groups_hold_the_truth_nine_times_in_ten()
    {
        Repository.RunsInCi();
        var (model, policy) = Town();
        var transmission = new WalkPrior(Math.Log(1.4 / model.R0()), 0.15, 0.1, 1, 7);
        AssertCoverage(new GroupPaths(model, policy, Expect.Runner), model.Groups, start: 0, transmission, dataSets: 100);
    }

    // Each truth is drawn from the priors, so that a right posterior holds it as often as it says.
    private static void AssertCoverage(IEpidemicPaths epidemic, int groups, double start, WalkPrior transmission, int dataSets)
    {
        double[][] everyone = [[.. Enumerable.Repeat(1.0, groups)]];
        ReportedSeries[] series =
        [
            new(Series.Infections, Reporting.ByLag(8, 3), everyone, WalkPrior.Tethered(-1, 0.5, 0.1, 28)) { IncompleteDays = 4 },
            new(Series.Deaths, [1], everyone, WalkPrior.Tethered(0, 0.3, 0.1, 28)),
        ];
        ReportedCount[] periods =
        [
            .. Enumerable.Range(14, Days - 14).Select(day => new ReportedCount(0, 0, day, 1, 0))
                .Concat(Enumerable.Range(2, Days / 7 - 2).Select(week => new ReportedCount(1, 0, 7 * week, 7, 0))).OrderBy(count => count.LastDay),
        ];
        var parameters = new DriftParameters(epidemic.Horizon, start, transmission, series, periods);
        var held = Enumerable.Range(0, dataSets).Select(Check).ToArray();
        foreach (var (k, name) in ((string[])["transmission a month ago", "transmission today", "infections today", "reporting"]).Index())
        {
            var share = held.Average(own => own[k] ? 1.0 : 0);
            TestContext.Current.TestOutputHelper!.WriteLine($"{name}: {share}");
            Assert.InRange(share, 0.9 - 3 * Math.Sqrt(0.09 / dataSets), 0.99);
        }

        bool[] Check(int dataSet)
        {
            var key = RandomKey.FromSeed(dataSet);
            double[] truth = [.. parameters.Expected.Zip(new NormalEquations(parameters, [], []).Draw(key.For(0)), (mean, move) => mean + move)];

            // The start's prior is all but flat, and its far ends would give no epidemic or no end of one.
            truth[DriftParameters.Start] = start + (truth[DriftParameters.Start] - start) / 3;
            var random = new Random(dataSet);
            var means = new DriftModel(epidemic, series, periods, parameters, Expect.Runner).Means([truth], Days)[0];
            var drawn = means.Select(mean => Poisson.Sample(random, Gamma.Sample(random, Dispersion, Dispersion / mean)));
            ReportedCount[] counts = [.. periods.Zip(drawn, (period, count) => period with { Value = count })];

            var fit = new DriftFit(new DriftModel(epidemic, series, counts, parameters, Expect.Runner), TestContext.Current.CancellationToken);
            Assert.True(fit.Converged);
            double[][] points = [truth, .. fit.Draw(100, key.For(1))];
            var outcomes = epidemic.Run([.. points.Select(parameters.PathAt)], Days);
            return
            [
                Holds(k => parameters.Transmission.On(Days - 30, points[k])),
                Holds(k => parameters.Transmission.On(Days - 1, points[k])),
                Holds(k => outcomes[k].On(Series.Infections, Days - 1)),
                Holds(k => parameters.LevelOf(0).On(Days - 1, points[k])),
            ];

            bool Holds(Func<int, double> valueOf)
            {
                var members = Enumerable.Range(1, points.Length - 1).Select(valueOf).ToArray();
                return members.Quantile(0.05) <= valueOf(0) && valueOf(0) <= members.Quantile(0.95);
            }
        }
    }

    private (CompartmentModel Model, Policy Policy) Town()
    {
        var file = town.With("""
            [[policies]]
            name = "closure"
            phases = [{ first_day = 40, last_day = 70, attendance.work = 0.5 }]
            """);
        var options = new StudyOptions { Overrides = [$"days={Days}", "population.sample_rate=0.0001", "disease.initial_infected=1000"] };
        var loaded = new LoadedStudy(Study.Load(file, options), Expect.Runner, QuietLog.Silent);
        return (loaded.Models.Compartments, loaded.Policies[1]);
    }
}
