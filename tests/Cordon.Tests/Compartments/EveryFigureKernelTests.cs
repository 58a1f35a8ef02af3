using Cordon.Models.Numerics;
using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Studies;
using Cordon.Studies.Loading;
using Cordon.Studies.Sections;
using Cordon.Tests.Support;

namespace Cordon.Tests.Compartments;

/// <summary>Every figure of a whole study in vector lanes, together and each alone, against the plain engines.</summary>
public sealed class EveryFigureKernelTests
{
    private const int Policies = 19;

    private static readonly string Text = $$"""
        format = 2
        days = 70
        aftermath_days = 61
        adherence = 0.9
        agents = false
        population.persons = '{{Repository.PathOf("tests/cases/town/persons.csv")}}'
        population.visits = '{{Repository.PathOf("tests/cases/town/visits.csv")}}'
        groups.age = [0, 18, 65]
        disease = { preset = "covid-2020", initial_infected = 20 }
        hospital = { beds = 3, icu_beds = 0.4 }
        calendar.holidays.education = [20, 33]
        costs = {}
        economy.gdp_share = { work = 0.2, leisure = 0.05 }
        search = { targeted = true, phases = 2, masks = true, closing_hour = [18], largest_gathering = [5] }
        """;

    private static readonly string[] Daily = ["compartments.dynamics=daily", "immunity=false"];

    private static readonly string[] Measures =
    [
        "testing={symptoms=5}", "tracing={}", "vaccines=[{name='first', per_day=10, against_infection=0.6, half_life_days=90}]",
    ];

    private static readonly string[] Tiers = ["search.phases=1", "search.kind=triggered", "search.thresholds=[0,20,60,150]", "search.signal=beds"];

    [Theory]
    [InlineData(false, false, true, 27)]
    [InlineData(false, true, true, 27)]
    [InlineData(true, false, true, 20)]
    [InlineData(true, true, true, 20)]
    [InlineData(true, false, false, 19)]
    [InlineData(true, true, false, 19)]
    public void The_kernels_agree_with_the_plain_engines(bool isDaily, bool hasTiers, bool overflows, int leastFigures)
    {
        using var scratch = new Scratch();
        string[] changes = [.. isDaily ? Daily : Measures, .. hasTiers ? Tiers : [], $"hospital.overflow_fatality={(overflows ? 2 : 1)}"];
        var study = Study.Load(scratch.Write("study.toml", Text), new StudyOptions { Overrides = changes });
        var loaded = new LoadedStudy(study, Expect.Runner, QuietLog.Silent);
        var (space, model) = (study.RequireSearch().Bind(loaded.Context), loaded.Models.Compartments);
        var (figures, genes) = (loaded.Figures.Of(model), RandomGenes(space));
        var expected = Scores(new OutcomeScorer(model, figures, default), figures.Count);
        var together = Scores(Kernel<UsualLanes>(figures), figures.Count);

        Assert.InRange(figures.Count, leastFigures, 50);
        Assert.Equal(together, Scores(Kernel<WideLanes>(figures), figures.Count));
        foreach (var (k, figure) in figures.Index())
        {
            var alone = Scores(Kernel<UsualLanes>([figure]), 1);
            Assert.True(alone.Max() > 0, $"{figure.Name} is 0 under every policy.");
            for (var i = 0; i < Policies; i++)
            {
                Expect.Close(expected[i * figures.Count + k], together[i * figures.Count + k], 1e-9, figure.Name);
                Expect.Close(expected[i * figures.Count + k], alone[i], 1e-9, $"{figure.Name} alone");
                if (figure.Name == "cost_policy" && !hasTiers) Assert.Equal(expected[i * figures.Count + k], alone[i]);
            }
        }

        IPolicyScorer Kernel<T>(IReadOnlyList<Figure> wanted)
            where T : unmanaged, ILanes<T>
        {
            var scorer = KernelScorer.OrPlain<T>(model, loaded.Figures.Gdp, wanted, space.Phases, default, space.Rules.Trigger?.Signal);
            Assert.IsNotType<OutcomeScorer>(scorer);
            return scorer;
        }

        double[] Scores(IPolicyScorer scorer, int width)
        {
            var scores = new double[Policies * width];
            new BatchScorer(space, scorer).Score(genes, scores);
            return scores;
        }
    }

    private static short[] RandomGenes(PolicySpace space)
    {
        var (genes, draws) = (new short[Policies * space.Genes], RandomKey.FromSeed(1).Stream());
        space.End(strict: false, genes.AsSpan(0, space.Genes));
        for (var start = space.Genes; start < genes.Length; start += space.Genes)
        {
            new Moves(space).Invent(genes.AsSpan(start, space.Genes), ref draws);
            space.Repair(genes.AsSpan(start, space.Genes));
        }

        return genes;
    }
}
