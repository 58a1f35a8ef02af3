using Cordon.Models.Search;
using Cordon.Tests.Support;
using CsCheck;

namespace Cordon.Tests.Search;

public sealed class FrontSearchTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void The_archive_keeps_exactly_the_points_that_nothing_beats() => Expect.ForAll(
        Gen.Select(Gen.Int[0, 12], Gen.Int[0, 12]).Array[1, 60], 200, points =>
        {
            var archive = new ParetoArchive();
            foreach (var batch in points.Chunk(7)) archive.Merge(batch.Select(point => new Candidate(point.Item1, point.Item2, [])));
            var best = points.Distinct().Where(
                point => !points.Any(other => other != point && other.Item1 <= point.Item1 && other.Item2 <= point.Item2));
            Assert.Equal(best.Order(), archive.Front.Select(candidate => ((int)candidate.X, (int)candidate.Y)));
            Assert.All(points, point => Assert.True(archive.Covers(point.Item1, point.Item2)));
        });

    [Fact]
    public void Local_moves_find_the_front_that_trying_every_policy_finds()
    {
        string[] small = ["optimize", Repository.Case("front-uniform"), "--set", "search.step=0.5", "--set", "days=70"];
        var all = Tool.Json([.. small, "--out", scratch["all"]]);
        var some = Tool.Json([.. small, "--out", scratch["some"], "--set", "search.evaluations=60000"]);

        Assert.Equal((81 * 44 * 45 / 2, true), ((int)all["evaluations"]!, (bool)all["exhaustive"]!));
        Assert.Equal((60_000, false), ((int)some["evaluations"]!, (bool)some["exhaustive"]!));
        Assert.Equal(Points("all"), Points("some"));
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

    private IEnumerable<string> Points(string folder) =>
        scratch.Rows($"{folder}/front.csv").Select(row => $"{row["gdp_loss_percent"]} {row["deaths"]}");
}
