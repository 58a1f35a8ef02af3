using System.Diagnostics;
using System.Text.Json.Nodes;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Studies.Results;

namespace Cordon.Studies.Stages;

/// <summary>A Pareto front, by its first objective rising.</summary>
/// <param name="Seconds">The wall time of the search.</param>
internal sealed record FrontResult(IReadOnlyList<string> Objectives, PolicySpace Space, SearchResult Search, double Seconds)
{
    public IReadOnlyList<(double X, double Y)> Points { get; } = [.. Search.Front.Select(candidate => (candidate.X, candidate.Y))];

    public int Knee => FrontShape.Knee(Points);
}

/// <summary>Searches for the front, and stores it with the curves of some of its policies.</summary>
internal static class OptimizeStage
{
    public const string Name = "optimize";
    public const string Curves = "front_daily.csv";

    private const int PoliciesWithCurves = 30;

    public static FrontResult Run(Scenario scenario, ResultsFolder folder)
    {
        var (search, runner) = (scenario.Study.RequireSearch(), scenario.Runner);
        var (model, space) = (scenario.Model(search.Model), search.Bind(scenario));
        var objectives = search.Objectives.Select(name => scenario.FiguresOf(model).First(figure => figure.Name == name)).ToArray();
        var result = scenario.Log.Track("Searching policies", progress =>
        {
            var clock = Stopwatch.StartNew();
            var found = new FrontSearch(
                space, () => KernelScorer.OrPlain(model, scenario.Gdp, objectives, 1, runner.Cancellation), scenario.KeyFor(SeedUse.Search), runner)
                .Run(search.Evaluations, progress);
            return new FrontResult(search.Objectives, space, found, clock.Elapsed.TotalSeconds);
        });
        if (result.Points.Count == 1)
        {
            scenario.Log.Warn(
                "One policy is best in both objectives. Check that the epidemic spreads, and that deaths and closures count.");
        }

        return result;
    }

    public static void Store(Scenario scenario, FrontResult front, ResultsFolder folder)
    {
        var kind = scenario.Study.RequireSearch().Model;
        var curves = FrontShape.Spread(front.Points, PoliciesWithCurves).Append(front.Knee).Distinct().Order()
            .Select(row => front.Space.ToPolicy(front.Search.Front[row].Genes, FrontTable.PolicyName(row)))
            .Prepend(Policy.None)
            .Select(policy => new PolicyResult(kind, Simulation.Run(scenario.Model(kind), policy, scenario.Runner), [], 0))
            .ToArray();

        using var stage = folder.Begin(Name, scenario);
        stage.Write(FrontTable.Name, writer => FrontTable.Write(writer, scenario, front));
        stage.Write(Curves, new SimulationTables(scenario, curves).WriteDaily);
        stage.Commit(new JsonObject
        {
            ["objectives"] = new JsonArray([.. front.Objectives.Select(name => (JsonNode)name)]),
            ["evaluations"] = front.Search.Evaluations,
            ["exhaustive"] = front.Search.Exhaustive,
            ["policies"] = front.Points.Count,
            ["knee"] = FrontTable.PolicyName(front.Knee),
        });
    }
}
