using Cordon.Models.Compartments;
using Cordon.Models.Diseases;
using Cordon.Models.Economy;
using Cordon.Models.Figures;
using Cordon.Models.Measures;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Tests.Support;
using CsCheck;

namespace Cordon.Tests.Compartments;

public sealed class RenewalKernelTests
{
    private const int Days = 90, Policies = 21;

    private static readonly Disease Staged = new()
    {
        InitialInfected = 1,
        Latent = new(3, 1.5),
        Infectious = new(5, 2),
        Presymptomatic = new(2, 1),
        Symptomatic = AgeTable.Of([(0, 0.4), (50, 0.7)]),
        AsymptomaticInfectiousness = 0.5,
        Susceptibility = AgeTable.Of([(0, 0.5), (20, 1)]),
        StayHomeWhenIll = 0.4,
        Dispersion = 1,
        Fatality = AgeTable.Of([(0, 0.01), (50, 0.2)]),
        DeathDelay = new(20, 8),
        Hospital = new() { Admission = AgeTable.Constant(0.3), Icu = AgeTable.Constant(0.1), Stay = new(7, 5), Confines = true, Capacity = 1 },
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_kernel_agrees_with_its_plain_twin_and_has_the_same_bits_at_both_widths(bool withMeasures) => Expect.ForAll(
        Gen.Select(Gen.Int[0, 9999], Gen.OneOf<double>(0.2, 1.5, 50), Gen.Int[1, 3]), 24, sample =>
        {
            var (fast, wide, plain, batch, figures) = Prepare(sample.Item1, sample.Item2, sample.Item3, withMeasures);
            double[] expected = new double[figures * Policies], actual = new double[figures * Policies];
            plain.Score(batch, expected);
            fast.Score(batch, actual);
            foreach (var pair in expected.Zip(actual)) Expect.Close(pair.First, pair.Second, 1e-9);
            wide.Score(batch, expected);
            Assert.Equal(expected, actual);
        });

    [Fact]
    public void With_tiers_it_agrees_too_whatever_they_watch()
    {
        var falls = 0;
        Expect.ForAll(Gen.Select(Gen.Int[0, 9999], Gen.Enum<Signal>(), Gen.Int[1, 3]), 32, sample =>
        {
            var (fast, wide, plain, batch, figures) = Prepare(sample.Item1, 1.5, sample.Item3, withMeasures: true, sample.Item2);
            double[] expected = new double[figures * Policies], actual = new double[figures * Policies];
            plain.Score(batch, expected);
            fast.Score(batch, actual);
            foreach (var pair in expected.Zip(actual)) Expect.Close(pair.First, pair.Second, 1e-9);
            wide.Score(batch, expected);
            Assert.Equal(expected, actual);
            falls += Enumerable.Range(1, 45).Sum(day =>
                Enumerable.Range(0, Policies).Count(i => batch.Ladders!.TiersOn(day)[i] < batch.Ladders.TiersOn(day - 1)[i]));
        });
        Assert.True(falls > 32, $"A tier was left only {falls} times.");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_kernel_allocates_nothing(bool withTiers)
    {
        var (fast, _, _, batch, figures) = Prepare(6, 1.5, 2, withMeasures: true, withTiers ? Signal.Beds : null);
        var scores = new double[figures * Policies];
        fast.Score(batch, scores);
        var before = GC.GetAllocatedBytesForCurrentThread();
        fast.Score(batch, scores);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static (IPolicyScorer Fast, IPolicyScorer Wide, IPolicyScorer Plain, PolicyBatch Batch, int Figures) Prepare(
        int seed, double rho, int phases, bool withMeasures, Signal? watched = null)
    {
        var hasHarms = seed % 4 == 2;
        var population = Towns.Random(seed, 60);
        var groups = Groups.ByAge(population, [0, 30, 60, 120]);
        var disease = seed % 2 == 0 ? Staged with { Immune = [0.1, 0.5, 0, 0], Imports = new Imports(0.2, 3, 9), Season = new(0.3, -20) } : Staged;
        var spec = new ModelSpec(population, groups, new Horizon(Days) { AftermathDays = 10 }, disease)
        {
            Holidays = seed % 3 == 0 ? new Holidays(Days, [(1, 5, 20), (2, 15, 30)]) : Holidays.None,
        };
        if (withMeasures) spec = WithMeasures(spec, seed);
        if (hasHarms) spec = WithHarms(spec);
        var model = new CompartmentModel(
            spec,
            new Contacts(population, groups, new ContactRules { MaxContacts = 1, GuestsApart = true }),
            new([rho, 2 * rho, rho, rho])
            {
                Dynamics = Dynamics.Renewal,
                Mixing = [0.3, 1, 2, 0.5],
                MembersDiffer = seed % 5 > 0,
                Testing = withMeasures ? new() { Symptoms = 5, PerDay = 2, ResultDelayDays = seed % 3, FalsePositivesIsolate = seed % 4 == 0 } : null,
            });
        var gdp = new GdpLoss(spec, new GdpParameters([0, 0.1, 0.05, 0.3])
        {
            Form = (GdpForm)(seed % 7 % 2),
            CountsWorkers = hasHarms,
            RemoteShares = hasHarms ? [0, 0.3, 0.2, 0] : null,
        });
        var figures = FigureCatalogue.Of(model, gdp);

        var batch = RandomPolicies.Batch(seed, model, Policies, phases, gapBelow: 8, lengthBelow: 19);
        for (var i = 0; i < Policies && withMeasures; i++)
        {
            batch.Setting(0, Dial.Tracing)[i] = i % 3 == 2 ? double.NaN : i % 3;
            batch.Setting(phases - 1, Dial.TestsPerDay)[i] = i % 2 == 0 ? double.NaN : i / 10.0;
        }

        for (var i = 0; i < Policies && hasHarms; i++)
        {
            batch.Setting(0, Dial.Masks)[i] = i % 2;
            batch.Setting(0, Dial.ClosingHour)[i] = i % 3 == 0 ? 15 : double.NaN;
            batch.Setting(phases - 1, Dial.LargestGathering)[i] = i % 5 == 0 ? 2 : double.NaN;
        }

        if (watched is { } signal) RandomPolicies.MakeTiers(batch, seed, new Trigger(signal, 1 + seed % 5, 1 + seed % 7, seed % 4, Days - 11));
        var fast = KernelScorer.OrPlain<UsualLanes>(model, gdp, figures, phases, default, watched: watched);
        Assert.IsNotType<OutcomeScorer>(fast);
        var wide = KernelScorer.OrPlain<WideLanes>(model, gdp, figures, phases, default, watched: watched);
        return (fast, wide, new OutcomeScorer(model, figures, default), batch, figures.Length);
    }

    private static ModelSpec WithHarms(ModelSpec spec) => spec with
    {
        Adherence = 0.8,
        Disease = spec.Disease with
        {
            YearsLeft = LifeTable.Swiss,
            Hospital = spec.Disease.Hospital! with { IcuCapacity = 0.1, OverflowFatality = 2 },
        },
    };

    private static ModelSpec WithMeasures(ModelSpec spec, int seed)
    {
        var waning = new Protection(new(0.8, 0.9, 0.3)) { HalfLife = 40, SevereHalfLife = 200 };
        var variant = new Variant("late", new Imports(0.1, 20, 40)) { Transmission = 1.5, Severity = 2, Escape = 0.4, Latent = new(1, 0.5) };
        var tracing = new TracingParameters([1, 0.5, 0.2, 0.7]) { CasesPerDay = 0.3, Always = seed % 2 == 0 };
        return (spec with { Disease = spec.Disease with { Immunity = waning, Variants = [variant] }, Tracing = tracing }).With(
            Campaign.Of(waning, perDay: 1, firstDay: -3, Days, 50, 15) with { OnsetDays = 7 },
            Campaign.Of(Protection.Complete, perDay: 0.5, firstDay: 50, Days) with { After = 0 });
    }
}
