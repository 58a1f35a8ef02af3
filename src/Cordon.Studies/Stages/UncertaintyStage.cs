using System.Text.Json.Nodes;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Studies.Loading;
using Cordon.Studies.Results;
using Cordon.Studies.Searching;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;
using Cordon.Studies.Tables;

namespace Cordon.Studies.Stages;

/// <summary>Moves each uncertain input to the ends of its range, and stores what that does beside the values that were drawn.</summary>
internal static class UncertaintyStage
{
    public const string Name = "uncertainty", DrawsTable = "draws.csv";

    // Along a front without a shortlist.
    private const int PoliciesOfFront = 8;

    /// <summary>For simulated policies, of which the best is the one with the fewest deaths. Null without uncertainty.</summary>
    public static Sensitivity? Run(LoadedStudy loaded, IReadOnlyList<PolicyResult> results)
    {
        if (!loaded.Draws.AreUncertain || results.Count == 0) return null;
        var kind = results.GroupBy(result => result.Model).OrderBy(model => model.Key).MaxBy(model => model.Count())!.Key;
        Policy[] policies = [.. results.Where(result => result.Model == kind).Select(result => result.Simulation.Policy)];
        var harm = loaded.Spec.Disease.Fatality.Highest > 0 ? Figure.Deaths : Figure.Infections;
        return Run(loaded, results.Any(result => result.Model.IsRandom) && ConcernsAgents(loaded) ? ModelKind.Agents : kind, policies, [harm.Name]);
    }

    /// <summary>For a search's plans and doing nothing, of which the best is the turning point. Null without uncertainty.</summary>
    public static Sensitivity? Run(LoadedStudy loaded, FrontResult result)
    {
        if (!loaded.Draws.AreUncertain) return null;
        var front = result.Main;
        var plans = result.Shortlist?.Policies.Select(entry => entry.Policy)
            ?? FrontShape.Spread(front.Policies, result.Objectives.Count, PoliciesOfFront)
                .Select(row => front.Space.ToPolicy(front.Policies[row].Genes, Front.PolicyName(row)));
        var kind = result.Search.HasAgents && ConcernsAgents(loaded) ? ModelKind.Agents : result.Search.Model;
        string[] figures = [result.Objectives[1], result.Objectives[0], .. result.Objectives.Skip(2)];
        return Run(loaded.Tuned(result.Tuning?.Tuning), kind, [.. result.Search.Caps.Count > 0 ? plans : plans.Prepend(Policy.None)], figures);
    }

    public static void Store(LoadedStudy loaded, Sensitivity? sensitivity, ResultsFolder folder)
    {
        if (sensitivity is null) return;
        using var stage = loaded.BeginStage(Name, folder);
        stage.Write(Sensitivity.Table, sensitivity.Write);
        stage.Write(DrawsTable, writer =>
        {
            var table = new TidyTable(writer, ["draw", .. loaded.Draws.Inputs.Select(input => input.Name)]);
            foreach (var (draw, values) in loaded.Draws.Reported.Values.Index()) table.Row([draw + 1, .. values]);
        });
        stage.Commit(Facts(loaded, sensitivity));
    }

    /// <summary>What the manifest says of it.</summary>
    public static JsonObject Facts(LoadedStudy loaded, Sensitivity sensitivity) => new()
    {
        ["draws"] = loaded.Draws.Reported.Count,
        ["share"] = loaded.DrawShare,
        ["model"] = Setting.Word(sensitivity.Model),
        ["figure"] = sensitivity.Figures[0],
        ["best"] = sensitivity.Choice,
        ["weighs_costs"] = sensitivity.WeighsCosts,
        ["inputs"] = Names(sensitivity.Swings.Select(swing => swing.Input)),
        ["factors"] = Names(loaded.Draws.Inputs.Where(input => input is RangeSetting { IsFactor: true }).Select(input => input.Name)),
        ["change_the_choice"] = Names(sensitivity.Swings.Where(sensitivity.ChangesChoice).Select(swing => swing.Input)),
    };

    private static JsonArray Names(IEnumerable<string> names) => [.. names.Select(name => (JsonNode)name)];

    private static bool ConcernsAgents(LoadedStudy loaded) =>
        loaded.Draws.Inputs.Any(input => input.Key.StartsWith("agents.", StringComparison.Ordinal) || input.Key == "testing.exposure");

    private static Sensitivity Run(LoadedStudy loaded, ModelKind kind, Policy[] policies, string[] names) =>
        loaded.Log.Track("Trying the ends of each range", progress =>
        {
            var inputs = loaded.Draws.Inputs;
            var ends = inputs.SelectMany((_, moved) => new[] { Positions(moved, UncertainInput.Low), Positions(moved, UncertainInput.High) });
            var points = loaded.Draws.At(ends.Prepend(Positions(-1, 0)));
            var means = MeansAt(loaded, points, kind, policies, names, progress);

            // The rate at which a cost is weighed against the harm stays as it is in the middle.
            var weighsCosts = names.Length > 1 && policies.Length > 2;
            var ranges = FrontShape.Ranges([.. means[0].Select(figures => new Candidate([], figures))], weighsCosts ? names.Length : 1);
            var verdicts = Array.ConvertAll(means, figures =>
                new Verdict(figures, figures.Index().MinBy(policy => ranges.Zip(policy.Item, (range, value) => value / range).Sum()).Index));
            var swings = inputs.Select((input, k) =>
                new Swing(input.Name, points.Values[2 * k + 1][k], points.Values[2 * k + 2][k], verdicts[2 * k + 1], verdicts[2 * k + 2]));
            var found = new Sensitivity(kind, [.. policies.Select(policy => policy.Name)], names, weighsCosts, verdicts[0], []);
            return found with { Swings = [.. swings.OrderByDescending(swing => Math.Abs(found.HarmIn(swing.AtHigh) - found.HarmIn(swing.AtLow)))] };

            double[] Positions(int moved, double end) => [.. inputs.Select((_, k) => k == moved ? end : UncertainInput.Middle)];
        });

    // By point, policy and figure.
    private static double[][][] MeansAt(
        LoadedStudy loaded, DrawSet points, ModelKind kind, Policy[] policies, string[] names, Action<double> progress)
    {
        var model = points.Model(kind);
        var figures = loaded.Figures.Named(model, names);
        var runs = kind.IsRandom ? loaded.Study.Agents.Values.Runs : 1;
        var means = loaded.Runner.Share(points.Count, model.CreateEngine, (engine, point) =>
        [
            .. policies.SelectMany(policy =>
            {
                var outcomes = Enumerable.Range(0, runs).Select(run => engine.Run(policy, point + run * points.Count, loaded.Runner.Cancellation));
                var simulation = new Simulation(policy, [.. outcomes]);
                return figures.Select(figure => simulation.Of(figure).Mean);
            }),
        ], progress);
        return Array.ConvertAll(means, point => point.Chunk(names.Length).ToArray());
    }
}
