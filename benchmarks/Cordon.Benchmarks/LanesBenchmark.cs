using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Studies.Sections;

namespace Cordon.Benchmarks;

/// <summary>Searches by groups, once compiled: what a cap, tiers and money cost, format 2 against format 1, and a second thread.</summary>
internal static class LanesBenchmark
{
    public const string OfFormat1 = "tests/cases/front-targeted/study.toml", OfFormat2 = "benchmarks/search.toml";

    private const int Rounds = 7;
    private const string Cap = "search.caps.peak_beds=30", NoOverflow = "hospital.overflow_fatality=1";

    public static void Run(Bench bench)
    {
        Search First(params string[] changes) => new(bench, OfFormat1, 500_000, changes);
        Search Second(params string[] changes) => new(bench, OfFormat2, 20_000, changes);

        var (first, second) = (First(), Second());
        Compare(bench, "format 1, a cap on beds", first, First("hospital.admission=0.1", Cap), 1.5);
        Compare(bench, "format 1, money", first, First("costs={}", "search.objectives=['cost_policy', 'health_loss']"), null);
        Compare(bench, "format 1, two tiers", first, First("hospital.admission=0.1", "search.kind=triggered"), null);
        Compare(bench, "format 2, a cap on beds", second, Second(Cap), 1.5);
        Compare(bench, "format 2, a cap where no shortage kills", Second(NoOverflow), Second(NoOverflow, Cap), 1.5);
        Compare(bench, "format 2, two tiers", second, Second("search.kind=triggered"), null);

        var lasting = Second(NoOverflow, "immunity=false");
        var times = Bench.InTurns(Rounds, () => first.Seconds(1), () => second.Seconds(1), () => lasting.Seconds(1));
        Bench.Show("format 1, policies a second", 1 / times[0], "");
        Bench.Show("format 2, policies a second", 1 / times[1], "");
        bench.AtLeast("days a second, format 2 / format 1", second.Days / times[1] / (first.Days / times[0]), 0.333);
        bench.AtLeast("the same without waning and full hospitals", lasting.Days / times[2] / (first.Days / times[0]), 0.333);

        OnTwoThreads(bench, "format 1", new Search(bench, OfFormat1, 2_000_000));
        OnTwoThreads(bench, "format 2", new Search(bench, OfFormat2, 50_000));
    }

    private static void Compare(Bench bench, string what, Search without, Search with, double? target)
    {
        var times = Bench.InTurns(Rounds, () => without.Seconds(1), () => with.Seconds(1));
        if (target is { } most) bench.AtMost($"{what}: time with / without", times[1] / times[0], most);
        else Bench.Show($"{what}: time with / without", times[1] / times[0], "x");
    }

    private static void OnTwoThreads(Bench bench, string what, Search search)
    {
        var times = Bench.InTurns(
            Rounds, () => search.Seconds(1), () => search.Seconds(2), () => new BatchRunner(2).Map(2, _ => search.Seconds(1)).Average());
        bench.AtLeast($"{what}, two threads / one", times[0] / times[1], 1.8);
        Bench.Show("two searches side by side, which is what the machine gives", 2 * times[0] / times[2], "x");
    }

    private sealed class Search
    {
        private readonly SearchSection settings;
        private readonly PolicySpace space;
        private readonly Func<IGeneScorer> createScorer;
        private readonly int evaluations;

        public Search(Bench bench, string study, int evaluations, params string[] changes)
        {
            var loaded = Bench.Load(Path.Combine(bench.Root, study), 1, changes);
            this.evaluations = evaluations;
            settings = loaded.Study.RequireSearch();
            space = settings.Bind(loaded.Context);
            createScorer = loaded.Figures.ScorersOn(loaded.Models.Compartments, space, settings.Scores, default);
            Days = loaded.Study.WholeHorizon.Days;
        }

        public int Days { get; }

        /// <summary>For each policy.</summary>
        public double Seconds(int threads)
        {
            var (search, tried) = (new FrontSearch(space, settings.Goal, createScorer, default, new BatchRunner(threads)), 0L);
            return Bench.Time(() => tried = search.Run(new Limits(evaluations)).Evaluations) / tried;
        }
    }
}
