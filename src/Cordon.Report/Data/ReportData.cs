using System.Text.Json.Nodes;
using Cordon.Models;
using Cordon.Models.Figures;
using Cordon.Models.Policies;
using Cordon.Studies;
using Cordon.Studies.Details;
using Cordon.Studies.Forecasting;
using Cordon.Studies.Results;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;
using Cordon.Studies.Stages;
using Cordon.Studies.Tables;

namespace Cordon.Report.Data;

/// <summary>What the page shows, read from a results folder. Page/types.d.ts describes its shape.</summary>
internal sealed class ReportData(StoredResults results)
{
    public const string NamedPrefix = "named:";

    private readonly Manifest manifest = results.Manifest;

    public static JsonObject Read(string folder, IStudyLog log)
    {
        var manifest = Manifest.Read(folder) ?? throw new InputException(
            new Location(folder), $"this is no results folder: it has no {Manifest.FileName}", "Name the folder that `cordon run` wrote");
        return new ReportData(new StoredResults(folder, manifest, log)).ToJson();
    }

    private JsonObject ToJson()
    {
        var (days, groups) = Scope();
        var data = new JsonObject();
        foreach (var key in new[] { "title", "version", "seed", "study", "inputs", "population", "derived" })
            data[key] = manifest.Json[key]?.DeepClone();

        // A study without schedules takes its dates from its counts.
        if (manifest.Current(CalibrateStage.Name)?["first_date"] is { } firstDate) data["study"]!["start_date"] ??= firstDate.DeepClone();
        var runs = Runs(days, [.. groups.OrderByDescending(group => group.Persons).Take(DetailTables.MostGroups).Select(group => group.Name)]);
        data["runs"] = Json.Of(runs);
        data["figures"] = Json.Of(FigureCatalogue.All.ToDictionary(
            figure => figure.Name, figure => new { figure.Heading, figure.Noun, figure.Least, Unit = Setting.Word(figure.Unit) }));
        data["dials"] = Json.Of(Dial.All.Select(dial =>
            new { dial.Key, dial.Off, Kind = Setting.Word(dial.Kind), dial.Words.Heading, dial.Words.Phrase }));
        data["mixing"] = results.Table(MixingTable.Name, "model", "policy", "activity");
        data["analysis"] = results.Table(ReproductionTables.Summary, "model", "policy", "measure");
        data["phases"] = results.Table(results.Has(PolicyTable.Name) ? PolicyTable.Name : DetailStage.Policies, "policy", "activity", "group");
        data["timeUse"] = results.Table(DetailStage.TimeUseTable, "activity", "group");
        data["search"] = Facts(OptimizeStage.Name, "objectives", "model", "evaluations", "exhaustive", "knee", "front", "applied", "shortlist");
        data["shortlist"] = results.Table(ShortlistTables.Name, "name", "words");
        data["rivals"] = results.Table(ShortlistTables.Calendars, "name", "words");
        data["calendars"] = results.Table(FrontTable.Calendars);
        data["uncertainty"] = Facts(UncertaintyStage.Name, "draws", "share", "model", "figure", "best", "weighs_costs", "factors");
        data["sensitivity"] = results.Table(Sensitivity.Table, "model", "input", "policy", "figure", "best_at_low", "best", "best_at_high");
        data["burden"] = results.Table(ShortlistTables.ByGroup, "name", "group");
        data["guesses"] = results.Table(GuessesTable.Name, "key", "value", "from", "note");
        data["calibration"] = Facts(CalibrateStage.Name, "model", "method", "converged", "warnings", "last_date");
        data["forecast"] = Forecast();
        data["front"] = results.Table(FrontTable.Name);
        data["fronts"] = results.Table(FrontTable.AllName, "front");
        data["answers"] = results.Table(SearchTables.Answers, "question", "front", "policy");
        data["scenarios"] = results.Table(SearchTables.Scenarios, "front", "policy", "group", "scenario");
        data["sets"] = results.Table(SearchTables.Sets, "front", "set");
        data["changed"] = Json.Of(results.Changed);
        data["map"] = MapData.Read(results);
        data["evidence"] = EvidenceData.Read(results, groups.Length);
        return data;
    }

    private (int Days, (string Name, double Persons)[] Groups) Scope()
    {
        try
        {
            var groups = manifest.Json["population"]!["groups"]!.AsArray().Select(group => ((string)group!["name"]!, (double)group["persons"]!));
            var study = manifest.Json["study"]!;
            var days = (int)study["days"]!;
            var aftermath = (int?)study["aftermath_days"] ?? 0;
            if (days is > 0 and <= Study.MostDays && aftermath is >= 0 and <= Study.MostDays) return (days + aftermath, [.. groups]);
        }
        catch (Exception error) when (error is NullReferenceException or ArgumentNullException or InvalidOperationException or FormatException)
        {
            // Refused below.
        }

        throw new InputException(new Location(results.PathOf(Manifest.FileName)), "it lacks the study's days or groups", "Run the study again");
    }

    private IReadOnlyList<PageRun> Runs(int days, string[] groups)
    {
        var runs = new RunSet(days, groups);
        var named = (manifest.Json["study"]!["policies"] as JsonArray ?? []).Select(policy => $"{policy?["name"]}".Trim()).Append(Policy.None.Name)
            .ToHashSet();
        var sameFront = results.Has(FrontTable.Name)
            && $"{manifest.Current(DetailStage.Name)?["front"]}" == Provenance.HashOf(results.PathOf(FrontTable.Name));
        foreach (var table in RunSet.Tables)
        {
            Add(table, table, policy => NamedPrefix + policy);
            Add(table, DetailTables.Prefix + table, policy =>
                named.Contains(policy) ? NamedPrefix + policy : sameFront ? policy.Replace(
                    FrontSample.Namesake, "", StringComparison.Ordinal) : null);
        }

        return runs.Finish();

        void Add(string table, string file, Func<string, string?> optionOf)
        {
            if (!results.Has(file)) return;
            using var rows = ResultRows.Open(results.PathOf(file));
            runs.Add(table, rows, optionOf);
        }
    }

    private JsonObject? Forecast()
    {
        if (results.Table(ForecastTables.Forecast, "series", "group", "date") is not { } weeks) return null;
        var forecast = Facts(ForecastStage.Name, "last_date", "policy")!;
        forecast["weeks"] = weeks;
        forecast["past"] = results.Table(ForecastTables.Past, "series", "group", "date");
        forecast["r"] = results.Table(ForecastTables.R, "date", "predicted");
        return forecast;
    }

    private JsonObject? Facts(string stage, params string[] keys) => manifest.CurrentOrBasis(stage) is { } entry
        ? new JsonObject(keys.Select(key => KeyValuePair.Create(key, entry[key]?.DeepClone())))
        : null;
}
