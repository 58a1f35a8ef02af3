using System.Globalization;
using System.Text.Json.Nodes;
using Cordon.Formats.Tables;
using Cordon.Studies;
using Cordon.Studies.Results;
using Cordon.Studies.Stages;

namespace Cordon.Report;

/// <summary>What the page shows, read from a results folder. Page/types.d.ts describes its shape.</summary>
internal sealed class ReportData(string folder, Manifest manifest, IStudyLog log)
{
    private static readonly string[] ShownSeries = ["infectious", "dead"];

    public JsonObject ToJson()
    {
        foreach (var (stage, _) in manifest.Stages.Where(stage => manifest.Current(stage.Key) is null))
        {
            log.Warn(
                $"{folder}: the tables of `{stage}` came from other settings or inputs than the latest results, so the report leaves them out.");
        }

        var data = new JsonObject();
        foreach (var key in new[] { "title", "version", "seed", "study", "inputs", "population", "derived" })
            data[key] = manifest.Json[key]?.DeepClone();
        var simulated = manifest.Current(SimulateStage.Name) is not null;
        data["figures"] = simulated
            ? Rows(SimulationTables.Figures, ["model", "policy", "figure"], ["mean", "se", "low", "high", "runs"])
            : [];
        data["phases"] = simulated
            ? Rows(PolicyTable.Name, ["policy", "activity", "group"], ["phase", "first_day", "last_day", "attendance"])
            : [];
        data["curves"] = simulated ? Curves(SimulationTables.Daily) : [];
        data["front"] = manifest.Current(OptimizeStage.Name) is { } search ? Front(search) : null;
        return data;
    }

    private JsonObject Front(JsonObject search)
    {
        using var table = TableReader.Open(Path.Combine(folder, FrontTable.Name));
        var rows = new JsonArray();
        while (table.Read()) rows.Add(new JsonArray([.. table.Columns.Select((_, column) => (JsonNode)Short(table.Number(column)))]));
        return new JsonObject
        {
            ["columns"] = new JsonArray([.. table.Columns.Select(name => (JsonNode)CsvWriter.Unguard(name).ToString())]),
            ["rows"] = rows,
            ["evaluations"] = search["evaluations"]?.DeepClone(),
            ["exhaustive"] = search["exhaustive"]?.DeepClone(),
            ["knee"] = search["knee"]?.DeepClone(),
            ["curves"] = Curves(OptimizeStage.Curves),
        };
    }

    private JsonArray Rows(string file, string[] texts, string[] numbers)
    {
        using var table = TableReader.Open(Path.Combine(folder, file));
        var rows = new JsonArray();
        while (table.Read())
        {
            var row = new JsonObject();
            foreach (var name in texts) row[name] = CsvWriter.Unguard(table[table.Require(name)]).ToString();
            foreach (var name in numbers) row[name] = Short(table.Number(table.Require(name)));
            rows.Add(row);
        }

        return rows;
    }

    private JsonArray Curves(string file)
    {
        using var table = TableReader.Open(Path.Combine(folder, file));
        var keys = Array.ConvertAll(["model", "policy", "series"], table.Require);
        var values = Array.ConvertAll(["mean", "low", "high"], table.Require);
        var days = new OrderedDictionary<(string Model, string Policy, string Series), List<double[]>>();
        while (table.Read())
        {
            var key = (table[keys[0]].ToString(), CsvWriter.Unguard(table[keys[1]]).ToString(), table[keys[2]].ToString());
            if (!ShownSeries.Contains(key.Item3)) continue;
            days.TryAdd(key, []);
            days[key].Add(Array.ConvertAll(values, column => Short(table.Number(column))));
        }

        return [.. days.Select(curve =>
        {
            var hasBand = curve.Value.Any(day => day[1] != day[2]);
            return new JsonObject
            {
                ["model"] = curve.Key.Model,
                ["policy"] = curve.Key.Policy,
                ["series"] = curve.Key.Series,
                ["mean"] = Column(curve.Value, 0),
                ["low"] = hasBand ? Column(curve.Value, 1) : null,
                ["high"] = hasBand ? Column(curve.Value, 2) : null,
            };
        })];
    }

    private static JsonArray Column(List<double[]> rows, int column) => [.. rows.Select(row => (JsonNode)row[column])];

    // Seven digits are more than a page shows, and keep the file small.
    private static double Short(double value) =>
        double.Parse(value.ToString("G7", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
