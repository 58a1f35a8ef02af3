using System.Text.Json;
using Cordon.Models;
using Cordon.Models.Policies;
using Cordon.Studies.Binding;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;
using Cordon.Studies.Tables;

namespace Cordon.Report.Live;

/// <summary>A policy as the page sends it: a [[policies]] table as JSON, checked by the same code as a study's.</summary>
internal static class PolicyRequest
{
    private const int MostPhases = 50;

    private static readonly Location At = new("the request");

    // None of these names a file, or costs work that grows with the population.
    private static readonly string[] MeasureKeys = ["attendance", "transmission", .. DialSetting.Keys.Names];

    private static readonly KeyTable RequestKeys = new(KeyTable.Of(["name", "phases", "tiers"], Form.Anything), LadderSection.PolicyKeys);

    public static Policy Read(ReadOnlyMemory<byte> body, Study study, BindingContext context)
    {
        var request = Parse(body);
        var section = request.Section(RequestKeys);
        section.OrDefault("name", "what-if");
        var phases = section["tiers"] ?? section.Require("phases", "[]");
        if (phases.Items().Count > MostPhases) throw phases.Error($"are more than {MostPhases}", "Send fewer");
        foreach (var tier in section["tiers"]?.Items() ?? []) tier.RequireNames([.. TierColumns.OfTier, .. MeasureKeys]);
        foreach (var phase in section["phases"]?.Items() ?? [])
        {
            phase.RequireNames(["first_day", "last_day", .. MeasureKeys]);
            phase.Entries().GetValueOrDefault("first_day")?.Count(0, study.Horizon.Days - 1);
        }


        var policies = new PoliciesSection(new Setting("policies", At, new List<Setting> { request }), study.Horizon, study.Paths);
        if (study.Testing is null) policies.RequireNoTestingMeasure("Add [testing] to the study, or remove it");
        foreach (var trigger in policies.Triggers) trigger.RequireSignal(study.Hospital, study.Compartments.IsRenewal ? study.Testing : null);
        return policies.Bind(context)[^1].Named(section["name"]!.Text());
    }

    private static Setting Parse(ReadOnlyMemory<byte> body)
    {
        try
        {
            using var json = JsonDocument.Parse(body, new JsonDocumentOptions { MaxDepth = 8, AllowDuplicateProperties = false });
            return ToSetting("policy", json.RootElement);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new InputException(At, "its body is no valid JSON", "Send a policy, as {\"phases\": []}");
        }
    }

    private static Setting ToSetting(string key, JsonElement value) => new(key, At, value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject().Aggregate(new SettingMap(), (map, entry) =>
        {
            map[entry.Name] = ToSetting($"{key}.{entry.Name}", entry.Value);
            return map;
        }),
        JsonValueKind.Array => value.EnumerateArray().Select(item => ToSetting(key, item)).ToList(),
        JsonValueKind.Number => value.GetDouble(),
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
        _ => throw new InputException(At, $"{key} is null", "Give a value, or leave it out"),
    });
}
