using System.Text.Json.Nodes;
using Cordon.Studies.Populations;

namespace Cordon.Cli.Terminal;

/// <summary>What `cordon inspect --json` prints.</summary>
internal static class InspectionJson
{
    public static JsonObject Of(Inspection inspection, PopulationSummary summary)
    {
        var (loaded, population) = (inspection.Loaded, summary.Population);
        return new JsonObject
        {
            ["persons"] = population.Count,
            ["households"] = population.Households.Count,
            ["places"] = population.Places.Count,
            ["visits_by_activity"] = Table(summary.Activities.Where(activity => activity.Visits > 0), each => each.Name, each => each.Visits),
            ["left_out"] = Table(loaded.LeftOut, reason => reason.Key, reason => reason.Value),
            ["other_agents"] = Table(loaded.Findings.OtherAgents, kind => kind.Key, kind => kind.Value),
            ["has_schedules"] = loaded.HasSchedules,
            ["sample_rate"] = inspection.Sample is { } sample
                ? new JsonObject { ["value"] = sample.Rate, ["source"] = sample.Source, ["recorded"] = sample.IsRecorded }
                : null,
            ["attributes"] = List(population.Persons.Columns, column => column.Name),
            ["hours_by_activity"] = Table(summary.Activities, activity => activity.Name, activity => Math.Round(activity.Hours, 4)),
            ["place_sizes"] = Table(summary.Activities, activity => activity.Name, activity => new JsonObject
            {
                ["places"] = activity.PlaceSizes.Length,
                ["median"] = activity.MedianSize,
                ["largest"] = activity.LargestSize,
            }),
            ["types"] = Table(summary.Types, type => type.Type, type => new JsonObject { ["category"] = type.Category, ["count"] = type.Count }),
            ["files"] = List(inspection.Used, file => new JsonObject { ["path"] = file.Path, ["role"] = file.Role }),
            ["ignored"] = List(inspection.Ignored, file => new JsonObject { ["path"] = file.Path, ["reason"] = file.Reason }),
            ["assumptions"] = List(loaded.Findings.Assumptions, assumption => new JsonObject
            {
                ["text"] = assumption.Text,
                ["setting"] = assumption.Key is null ? null : $"population.{assumption.Key}",
            }),
            ["warnings"] = List(loaded.Warnings, warning => warning),
        };
    }

    private static JsonObject Table<T>(IEnumerable<T> rows, Func<T, string> key, Func<T, JsonNode?> value) =>
        new(rows.Select(row => KeyValuePair.Create(key(row), value(row))));

    private static JsonArray List<T>(IEnumerable<T> rows, Func<T, JsonNode?> value) => new([.. rows.Select(value)]);
}
