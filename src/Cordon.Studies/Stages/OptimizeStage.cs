using System.Diagnostics;
using System.Text.Json.Nodes;
using Cordon.Models;
using Cordon.Models.Runs;
using Cordon.Studies.Loading;
using Cordon.Studies.Results;
using Cordon.Studies.Searching;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;
using Cordon.Studies.Tables;
using MathNet.Numerics.Statistics;

namespace Cordon.Studies.Stages;

/// <summary>Searches for a study's fronts, going on from a checkpoint if there is one, and stores them.</summary>
internal static class OptimizeStage
{
    public const string Name = "optimize";

    /// <param name="keepsFinished">Whether the finished search of another study is refused too, and not only an unfinished one.</param>
    public static FrontResult Run(LoadedStudy loaded, ResultsFolder folder, bool keepsFinished = false, SharedRuns? shared = null)
    {
        loaded.Study.RequireSearch().RequireRunnable(loaded.Study);
        var checkpoint = new Checkpoint(loaded.Study, folder, loaded.Runner.Ranks, loaded.Log, keepsFinished);
        try
        {
            var result = Search(loaded, checkpoint, shared);
            checkpoint.Save(finished: true);
            return result;
        }
        catch (InputException) when (!checkpoint.IsResumed)
        {
            // The study has to change, and a checkpoint of this one would only be in the way.
            checkpoint.Discard();
            throw;
        }
        catch (Exception error) when (error is OperationCanceledException or IOException)
        {
            if (checkpoint.Save(finished: false)) loaded.Log.Note("The search is saved, and the same command goes on with it.");
            throw;
        }
    }

    public static void Store(LoadedStudy loaded, FrontResult front, ResultsFolder folder)
    {
        using var stage = loaded.BeginStage(Name, folder);
        var tables = new SearchTables(loaded.Spec, front);
        stage.Write(FrontTable.Name, writer => FrontTable.Write(writer, loaded.Spec, front));
        stage.WriteIf(front.Fronts.Count > 1, FrontTable.AllName, writer => FrontTable.WriteAll(writer, loaded.Spec, front));
        stage.WriteIf(front.Main.Space.Rules.Scenarios.Count > 0, SearchTables.Scenarios, tables.WriteScenarios);
        stage.WriteIf(front.Check is not null, SearchTables.OnAgents, tables.WriteOnAgents);
        var shortlist = front.Shortlist is { } list ? new ShortlistTables(loaded.Spec, front, list) : null;
        stage.WriteIf(shortlist is not null, ShortlistTables.Name, writer => shortlist!.Write(writer));
        stage.WriteIf(shortlist is not null, ShortlistTables.ByGroup, writer => shortlist!.WriteByGroup(writer));
        stage.WriteIf(shortlist is not null && front.Draws is not null, ShortlistTables.ByDraw, writer => shortlist!.WriteByDraw(writer));
        stage.WriteIf(shortlist is not null && front.Calendars is not null, ShortlistTables.Calendars, writer => shortlist!.WriteCalendars(writer));
        stage.WriteIf(front.Calendars is not null, FrontTable.Calendars, writer => FrontTable.WriteCalendars(writer, loaded.Spec, front));
        stage.WriteIf(front.Tuning is not null, TuningTables.Factors, writer => TuningTables.WriteFactors(writer, loaded.Spec, front.Tuning!.Tuning));
        stage.WriteIf(front.Tuning is not null, TuningTables.Runs, writer => TuningTables.WriteRuns(writer, front));
        stage.Write(SearchTables.Answers, tables.WriteAnswers);
        stage.Write(SearchTables.Sets, tables.WriteSets);
        stage.Write(SearchTables.Convergence, tables.WriteConvergence);
        stage.Write(SearchTables.Seeds, tables.WriteSeeds);
        stage.Commit(Facts(front));
    }

    /// <summary>The study with its groups as the folder's search had them.</summary>
    public static LoadedStudy AsSearched(LoadedStudy loaded, string folder) => Manifest.Read(folder)?.Has(Name, TuningTables.Factors) == true
        ? loaded.Tuned(TuningTables.ReadFactors(Path.Combine(folder, TuningTables.Factors), loaded.Spec))
        : loaded;

    /// <summary>What the manifest says of the search.</summary>
    public static JsonObject Facts(FrontResult result) => new()
    {
        ["objectives"] = new JsonArray([.. result.Objectives.Select(name => (JsonNode)name)]),
        ["model"] = Setting.Word(result.Search.Model),
        ["front"] = result.Main.Label,
        ["kind"] = Setting.Word(result.Calendars is null ? PolicyKind.Calendar : PolicyKind.Triggered),
        ["draws"] = result.Draws,
        ["evaluations"] = result.Evaluations,
        ["screened"] = result.Screened,
        ["exhaustive"] = result.Exhaustive,
        ["stopped"] = Setting.Word(result.Stop),
        ["policies"] = result.Main.Policies.Count,
        ["finalists"] = result.Search.Model.IsRandom ? result.Main.Seeds.Sum(seed => seed.Finalists) : null,
        ["hypervolume"] = result.Main.Hypervolume,
        ["seed_agreement"] = result.Main.Seeds.Count > 1 ? result.Main.Agreement : null,
        ["knee"] = Front.PolicyName(result.Main.Knee),
        ["applied"] = result.Applied?.Name,
        ["shortlist"] = result.Shortlist is { } shortlist ? FactsOf(shortlist, isTuned: result.Tuning is not null) : null,
        ["agents_check"] = result.Check is not { } check ? null : new JsonObject
        {
            ["policies"] = check.Rows.Length,
            ["runs"] = check.Runs,
            ["unbeaten"] = check.Unbeaten,
            ["rank_correlation"] = new JsonObject(result.Objectives.Zip(
                check.RankCorrelations, (name, value) => KeyValuePair.Create(name, double.IsFinite(value) ? (JsonNode?)value : null))),
        },
    };

    private static JsonObject FactsOf(Shortlist shortlist, bool isTuned) => new()
    {
        ["policies"] = shortlist.Policies.Count,
        ["model"] = Setting.Word(shortlist.Model),
        ["runs"] = shortlist.Runs,
        ["pruned_hypervolume_share"] = shortlist.PrunedShare,
        ["tuned"] = isTuned,
        ["error"] = ErrorOf(shortlist, entry => entry.ByGroups.AsSearched),
        ["untuned_error"] = ErrorOf(shortlist, entry => entry.ByGroups.Untuned),
        ["nothing"] = new JsonObject(shortlist.Nothing.Figures.Select(figure => KeyValuePair.Create(figure.Key, (JsonNode?)figure.Value.Mean))),
    };

    private static JsonObject? ErrorOf(Shortlist shortlist, Func<Shortlisted, double> byGroups) =>
        shortlist.Model.IsRandom && shortlist.Misses(byGroups) is [_, ..] misses
            ? new JsonObject { ["median"] = misses.Median(), ["worst"] = misses.Max() }
            : null;

    private static FrontResult Search(LoadedStudy loaded, Checkpoint checkpoint, SharedRuns? shared)
    {
        var search = loaded.Study.RequireSearch();
        if (search.CheckOnAgents > 0) loaded.Models.Of(ModelKind.Agents);
        var space = search.Bind(loaded.Context);
        var ofCalendars = space.Ladder is null ? space : search.BindCalendars(loaded.Context);
        if (loaded.Draws.AreUncertain && !search.Model.IsRandom) LoadDraws(loaded);
        var agents = new AgentRuns(loaded.Study, loaded.Models, loaded.Figures, loaded.Runner, checkpoint)
        {
            Shared = shared,
            Draws = loaded.Draws.AreUncertain ? (loaded.Draws.Reported, loaded.Draws.Searched) : null,
        };
        var tuning = search.Tunes ? TuningStep.Run(loaded, ofCalendars, agents, checkpoint) : null;
        var tuned = loaded.Tuned(tuning?.Tuning);
        var searcher = new Searcher(loaded.Study, tuned.Models, tuned.Draws, loaded.Figures, agents, loaded.Runner, loaded.Log, checkpoint);
        var clock = Stopwatch.StartNew();
        var calendars = space.Ladder is null ? null : searcher.Search(ofCalendars, "calendars to compare with");
        var main = searcher.Search(space, calendars: calendars);
        if (main.Policies.Count == 0)
            throw search.CapsSetting.Error(BeyondCaps(search, main, loaded.Spec), "Raise the cap, or allow earlier or stricter policies");
        if (main.Policies.Count == 1)
            loaded.Log.Warn("One policy is best in every objective. Check that the epidemic spreads, and that deaths and closures count.");

        Front[] fronts =
        [
            .. search.Space.Variants.Select(variant =>
                variant == search.Space.Main ? main : searcher.Search(search.Space.Bind(loaded.Context, variant), calendars: calendars)),
        ];
        foreach (var empty in fronts.Where(front => front.Policies.Count == 0))
            loaded.Log.Warn($"The front '{empty.Label}' is empty: search.caps {BeyondCaps(search, empty, loaded.Spec)}.");
        var seconds = clock.Elapsed.TotalSeconds;
        ReboundCheck.Run(loaded, main, search.Model);
        return new FrontResult(search, main, fronts, seconds)
        {
            Tuning = tuning,
            Shortlist = search.Shortlist > 0 ? ShortlistOf(loaded, main, calendars, tuning, agents) : null,
            Calendars = calendars,
            Draws = loaded.Study.Uncertainty?.Draws,
            Screened = searcher.Screened,
            Applied = search.Applied is { } applied ? (loaded.Policies[applied].Name, searcher.Score(loaded.Policies[applied])) : null,
            Check = search.CheckOnAgents > 0 ? AgentCheck.Run(search, main, searcher.Agents, loaded.Log) : null,
        };
    }

    // A draw that cannot be run is then refused before the long work.
    private static void LoadDraws(LoadedStudy loaded)
    {
        loaded.Models.Of(ModelKind.Compartments);
        DrawSet[] sets = [loaded.Draws.Searched, loaded.Draws.Reported];
        loaded.Log.Track("Drawing the uncertain inputs", _ => Array.ConvertAll(sets, set => loaded.Runner.Map(set.Count, set.GroupsOf)));
    }

    private static Shortlist ShortlistOf(LoadedStudy loaded, Front front, Front? calendars, TuningResult? tuning, AgentRuns agents)
    {
        var search = loaded.Study.RequireSearch();
        var factors = tuning?.Tuning ?? loaded.Models.Compartments.Tuning;
        var shortlist = new Shortlister(search, loaded.Draws, factors, loaded.Figures, agents, loaded.Runner, loaded.Log).Of(front, calendars);
        foreach (var (figure, most) in search.Caps)
        {
            var beyond = shortlist.Policies.Where(entry => loaded.Draws.AreUncertain
                ? entry.Result.Held(figure, most) < search.Goal.CapChance
                : entry.Result.Figures[figure].Mean > most);
            var often = loaded.Draws.AreUncertain ? $" in more than {100 * (1 - search.Goal.CapChance):0.#} % of the draws" : "";
            if (string.Join(", ", beyond.Select(entry => entry.Policy.Name)) is [_, ..] names)
                loaded.Log.Warn($"On {Setting.Word(shortlist.Model)}, {figure} passes its cap of {most}{often} under {names}.");
        }

        return shortlist;
    }

    private static string BeyondCaps(SearchSection search, Front front, ModelSpec spec)
    {
        var nearest = front.Seeds.Select(seed => seed.Nearest!).MinBy(policy => search.Goal.Excess(policy.Scores))!;
        var figures = search.Caps.Select((cap, i) => $"{cap.Figure} {nearest.Scores[search.Objectives.Count + i]:G5} against a cap of {cap.Most}");
        var evaluations = front.Seeds.Sum(seed => seed.Evaluations);
        var words = new PolicyWords(spec).Of(front.Space.ToPolicy(nearest.Genes, "")).TrimEnd('.');
        return $"is met by no policy in {evaluations:N0} evaluations; the nearest has {string.Join(", and ", figures)} ({words})";
    }
}
