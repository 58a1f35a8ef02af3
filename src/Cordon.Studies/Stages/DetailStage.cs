using System.Text;
using System.Text.Json.Nodes;
using Cordon.Formats.Maps;
using Cordon.Models.Maps;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Studies.Details;
using Cordon.Studies.Loading;
using Cordon.Studies.Results;
using Cordon.Studies.Tables;

namespace Cordon.Studies.Stages;

/// <summary>Works out what the dashboard shows of the named policies and of some along the stored front.</summary>
internal static class DetailStage
{
    public const string Name = "detail", TimeUseTable = "time_use.csv", Shapes = "areas.geojson";
    public const string Areas = DetailTables.Prefix + AreaTables.Areas, Policies = DetailTables.Prefix + PolicyTable.Name;

    public static void Store(LoadedStudy loaded, ResultsFolder folder)
    {
        loaded = OptimizeStage.AsSearched(loaded, folder.Path);
        var study = loaded.Study;
        var objectives = study.Search?.Objectives;
        var sample = new FrontSample(loaded.Spec, loaded.Policies, objectives, folder, OptimizeStage.Name);
        var searched = study.Search?.Model ?? study.DefaultModel;
        List<(ModelKind Model, Policy Policy)> pairs = [.. sample.Spread.Select(policy => (searched, policy))];
        if (!searched.IsRandom)
        {
            // The named policies' agent runs are in the tables of their own stages.
            pairs.InsertRange(
                0, loaded.Policies.Where((_, policy) => study.Policies.TestingMeasure(policy) is null).Select(policy => (searched, policy)));
            if (study.Models.Contains(ModelKind.Agents)) pairs.AddRange(sample.Few.Select(policy => (ModelKind.Agents, policy)));
        }

        var results = loaded.Log.Track("Detailing policies for the report", progress => pairs.Select((pair, done) =>
            pair.Model.IsRandom && !searched.IsRandom
                ? OfPlan(loaded, pair.Policy)
                : Run(loaded, pair.Model, pair.Policy, sample.Few.Contains(pair.Policy), loaded.Runner, own => progress((done + own) / pairs.Count)))
            .ToArray());

        using var stage = loaded.BeginStage(Name, folder);
        var tables = TablesOf(loaded, results);
        foreach (var (table, text) in tables.Zip(loaded.Runner.Map(tables.Length, table => InMemory(tables[table].Write))))
            stage.Write(DetailTables.Prefix + table.Name, writer => writer.Write(text));
        stage.Write(Policies, writer => PolicyTable.Write(writer, loaded.Spec, loaded.Policies));
        stage.Write(TimeUseTable, writer => WriteTimeUse(writer, loaded.Spec));
        stage.Write(GuessesTable.Name, writer => GuessesTable.Write(writer, study, loaded.Spec));
        var wantsMap = study.WantsAnalysis || results.Any(HasTrees);
        var map = wantsMap ? study.Areas.Map(loaded.Spec.Population) : null;
        if (map is not null) WriteMap(stage, loaded, map);
        stage.Commit(new JsonObject { ["front"] = sample.Digest, ["grid"] = map?.Side });
    }

    /// <summary>A policy that groups have found, on agents. It is run once, though the shortlist asks for it too.</summary>
    public static PolicyResult OfPlan(LoadedStudy loaded, Policy plan) =>
        loaded.Context.Cache.Get((loaded.Study, plan.Name), [], () => Run(loaded, ModelKind.Agents, plan, keepsTrees: true, loaded.Runner));

    /// <param name="keepsTrees">Whether agents keep the journals that the map and the timelines come from.</param>
    public static PolicyResult Run(
        LoadedStudy loaded,
        ModelKind kind,
        Policy policy,
        bool keepsTrees,
        BatchRunner runner,
        Action<double>? progress = null)
    {
        var result = SimulateStage.Run(loaded, kind, policy, keepsTrees && kind.KeepsJournals ? 1 : 0, runner, progress);
        if (kind.IsRandom || result.AsWritten is null) return result;

        // Many policies times many draws would otherwise fill the memory.
        Series[] shown = [.. DetailTables.Shown, .. SeriesSets.OfStrains(loaded.Spec.Disease)];
        return result with { Simulation = new Simulation(policy, [.. result.Simulation.Outcomes.Select(run => run.Only(shown))]) };
    }

    /// <summary>The tables that the dashboard reads of these results.</summary>
    public static (string Name, Action<ITableSink> Write)[] TablesOf(LoadedStudy loaded, PolicyResult[] results)
    {
        var analysis = loaded.Study.Analysis;
        var tables = new DetailTables(loaded.Spec, loaded.Figures.Gdp, analysis, loaded.Models.SpreadOf, results);
        var areas = results.Any(HasTrees) ? loaded.Areas : null;
        return [.. tables.All(areas)];
    }

    private static bool HasTrees(PolicyResult result) => (result.AsWritten ?? result).Trees is not null;

    // So that the tables are worked out side by side.
    private static StringBuilder InMemory(Action<ITableSink> write)
    {
        using var text = new StringWriter();
        write(new CsvSink(text));
        return text.GetStringBuilder();
    }

    private static void WriteTimeUse(TextWriter writer, ModelSpec spec)
    {
        var (table, groups) = (new TidyTable(writer, "activity", "group", "hours"), spec.Groups);
        var hours = TimeUse.Hours(spec.Population, groups);
        foreach (var (activity, name) in spec.Population.Activities.Index())
        {
            for (var group = 0; group < groups.Count; group++)
                table.Row(name, groups.Names[group], hours[activity, group] / Math.Max(1, groups.SizeOf(group)));
        }
    }

    private static void WriteMap(StageOutput stage, LoadedStudy loaded, AreaMap map)
    {
        var (ids, names) = (map.Areas.Names, loaded.Study.Areas.Names(loaded.Spec.Population));
        var beds = loaded.Study.Hospital?.BedsByArea(map.Areas);
        stage.WriteTable(Areas, new AreaTables(loaded.Spec, map.Areas, beds, []).WriteAreas);
        stage.Write(Shapes, writer => GeoJsonWriter.Write(writer, ids.Zip(names, map.Shapes)));
        var shapeless = ids.Where((id, area) => map.Shapes[area] is null && id != AreaMap.Elsewhere).ToArray();
        if (shapeless.Length > 0 && shapeless.Length < ids.Count)
        {
            loaded.Log.Warn(
                $"The map leaves out {shapeless.Length} of {ids.Count} areas, which have no shape: "
                + $"{string.Join(", ", shapeless.Take(5).Select(id => Models.Spelling.Quote(id)))}{(shapeless.Length > 5 ? " and more" : "")}.");
        }
    }
}
