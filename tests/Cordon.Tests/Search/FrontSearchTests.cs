using Cordon.Models.Policies;
using Cordon.Models.Search;
using Cordon.Studies;
using Cordon.Studies.Loading;
using Cordon.Studies.Tables;
using Cordon.Tests.Support;

namespace Cordon.Tests.Search;

public sealed class FrontSearchTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData(81 * 990, 60_000, "gdp_loss_percent deaths", "days=70")]
    [InlineData(81 * 990, 60_000, "gdp_loss_percent deaths peak_infectious", "days=70")]
    [InlineData(81 * 715, 40_000, "gdp_loss_percent deaths", "days=43", "search.phases=2", "search.activities=[work, leisure]")]
    [InlineData(81 * 300, 15_000, "gdp_loss_percent deaths", "days=50", "search.caps.peak_infectious=50")]
    public void A_small_space_gives_its_exact_front_and_local_moves_find_it_with_fewer_evaluations(
        int size, int fewer, string figures, params string[] space)
    {
        var objectives = figures.Split(' ');
        string[] sets = ["search.step=0.5", $"search.objectives=[{string.Join(',', objectives)}]", .. space];
        string[] small = ["optimize", Repository.Case("front-uniform"), .. Fronts.Sets(sets)];
        var all = Tool.Json([.. small, "--out", scratch["all"]]);
        var some = Tool.Json([.. small, "--out", scratch["some"], "--set", $"search.evaluations={fewer}"]);

        Assert.Equal((size, true), ((int)all["evaluations"]!, (bool)all["exhaustive"]!));
        Assert.Equal((fewer, false), ((int)some["evaluations"]!, (bool)some["exhaustive"]!));
        var exact = ExactFront(Fronts.Load(Repository.Case("front-uniform"), sets));
        Assert.InRange(exact.Length, 20, size);
        Assert.Equal(exact, Fronts.Sorted(scratch.Numbers("all/front.csv", objectives)));

        // With three objectives thousands of policies are on the front, and local moves cannot afford to look round each of them.
        var missed = exact.Except(Fronts.Sorted(scratch.Numbers("some/front.csv", objectives))).Count();
        Assert.InRange(missed, 0, objectives.Length == 2 ? 0 : exact.Length / 100);
    }

    [Fact]
    public void The_default_search_beats_the_published_one_on_each_of_ten_seeds()
    {
        var (local, published) = (Volumes("local"), Volumes("vns"));
        Assert.Equal(10, published.Distinct().Count());
        Assert.InRange(published.Max(), 0.9 * 178.329, local.Min());
        Assert.Equal(["removed", "considered"], scratch.Rows("vns/search_sets.csv").Select(row => row["set"]).Distinct());

        double[] Volumes(string algorithm)
        {
            Tool.Succeeds(
            [
                "optimize", Repository.Case("front-targeted"), "--out", scratch[algorithm],
                .. Fronts.Sets($"search.algorithm={algorithm}", "search.seeds=10", "search.evaluations=20000"),
                .. Fronts.Sets("search.reference={ gdp_loss_percent = 30, deaths = 7.549 }"),
            ]);
            return [.. scratch.Numbers($"{algorithm}/search_seeds.csv", "hypervolume").Select(row => row[0])];
        }
    }

    [Fact]
    public void The_three_sets_share_out_every_policy_that_was_tried()
    {
        Tool.Succeeds("optimize", scratch.Study("front-targeted"), "--set", "search.evaluations=1500");
        var (front, others) = (Points("front.csv"), Points("search_sets.csv"));
        Assert.Equal(1500, front.Length + others.Length);
        Assert.Equal(Fronts.Sorted(front), Fronts.Unbeaten([.. front, .. others]));

        double[][] Points(string table) => scratch.Numbers($"results/{table}", "gdp_loss_percent", "deaths");
    }

    [Theory]
    [InlineData("search.patience=20000", "stalled")]
    [InlineData("search.time_limit_seconds=0.05", "time_limit")]
    public void A_search_stops_before_its_budget_and_says_why(string rule, string reason)
    {
        var result = Tool.Json(["optimize", scratch.Study("front-targeted"), .. Fronts.Sets(rule, "search.evaluations=1e11")]);
        var curve = scratch.Numbers("results/convergence.csv", "evaluations", "hypervolume");

        Assert.Equal(reason, (string)result["stopped"]!);
        Assert.Equal([(double)result["evaluations"]!, (double)result["hypervolume"]!], curve[^1]);
        Assert.All(curve.Zip(curve.Skip(1)), pair => Assert.True(pair.First[0] < pair.Second[0] && pair.First[1] <= pair.Second[1] + 1e-9));
        if (reason == "stalled") Expect.Close(curve[^1][1], curve.Last(mark => mark[0] <= curve[^1][0] - 20_000)[1], 1e-6);
    }

    [Fact]
    public void Money_and_beds_serve_as_objectives_and_caps_and_bounds_hold()
    {
        var study = scratch.Study("front-targeted", more: "least_attendance.work = 0.5\nmost_attendance.leisure.\"65+\" = 0.3\n[costs]");
        Tool.Succeeds(
        [
            "optimize", study,
            .. Fronts.Sets("search.objectives=[cost_policy, health_loss, admissions]", "search.caps.peak_beds=12", "search.evaluations=3000"),
        ]);
        var policies = FrontTable.ReadPolicies(scratch["results/front.csv"], Fronts.Load(study).Spec);
        var rows = scratch.Numbers("results/front.csv", "cost_policy", "health_loss", "admissions", "peak_beds", "work:18-34", "leisure:65+");

        Assert.InRange(rows.Length, 20, 3000);
        Assert.All(rows, row => Assert.True(row[3] <= 12 && row[4] >= 0.5 && row[5] <= 0.3));
        Assert.InRange(Fronts.Load(study).Measure(Policy.None, "peak_beds")[0], 13, 2000);
        var plain = Fronts.Load(study).Measure(policies[7], "cost_policy", "health_loss", "admissions", "peak_beds");
        for (var figure = 0; figure < 4; figure++) Expect.Close(plain[figure], rows[7][figure], 1e-13);
    }

    [Theory]
    [InlineData("daily", 20_000)]
    [InlineData("continuous", 600)]
    public void A_row_of_the_front_keeps_the_rules_and_simulates_to_its_own_figures(string dynamics, int evaluations)
    {
        var study = scratch.Study("front-targeted", "dynamics = \"daily\"", $"dynamics = \"{dynamics}\"");
        if (dynamics == "continuous")
            File.WriteAllLines(study, [.. File.ReadLines(study).Where(line => !line.StartsWith("lag_days", StringComparison.Ordinal))]);
        Tool.Succeeds("optimize", study, "--set", $"search.evaluations={evaluations}");
        var rows = scratch.Rows("results/front.csv");
        Assert.All(rows, row =>
        {
            Assert.InRange(int.Parse(row["first_day"]), 20, int.Parse(row["last_day"]) - 6);
            Assert.InRange(int.Parse(row["last_day"]), 26, 99);
            Assert.All(row.Where(cell => cell.Key.Contains(':')), cell => Assert.Matches(@"^(0|1|0\.\d)$", cell.Value));
            Assert.Equal("1", row["work:65+"]);
        });

        var middle = rows[rows.Count / 2];
        var attendance = middle.Where(cell => cell.Key.Contains(':'))
            .Select(cell => $"attendance.{cell.Key.Replace(":", ".\"")}\" = {cell.Value}\n");
        File.AppendAllText(study, $"""
            [[policies]]
            name = "picked"
            [[policies.phases]]
            first_day = {middle["first_day"]}
            last_day = {middle["last_day"]}
            {string.Concat(attendance)}
            """);
        var figures = Tool.Json("simulate", study, "--policy", "picked")["figures"]!;
        foreach (var name in new[] { "deaths", "gdp_loss_percent" })
            Expect.Close(double.Parse(middle[name]), (double)figures[name]!["mean"]!, 1e-10);
    }

    public void Dispose() => scratch.Dispose();

    private static string[] ExactFront(LoadedStudy loaded)
    {
        var (search, model) = (loaded.Study.RequireSearch(), loaded.Models.Of(ModelKind.Compartments));
        var space = search.Bind(loaded.Context);
        var figures = loaded.Figures.Named(model, search.Scores);
        var scorer = new BatchScorer(space, KernelScorer.OrPlain(model, loaded.Figures.Gdp, figures, space.Phases, default));
        var all = Enumerable.Range(0, (int)space.Size).Chunk(IGeneScorer.Capacity).SelectMany(numbers =>
        {
            var (genes, scores) = (new short[numbers.Length * space.Genes], new double[numbers.Length * search.Goal.Width]);
            foreach (var (i, number) in numbers.Index()) space.Enumerate(number, genes.AsSpan(i * space.Genes, space.Genes));
            scorer.Score(genes, scores);
            return scores.Chunk(search.Goal.Width);
        });
        return Fronts.Unbeaten(
            all.Where(scores => search.Caps.All(cap => scores[^1] <= cap.Most)).Select(scores => scores[..search.Objectives.Count]));
    }
}
