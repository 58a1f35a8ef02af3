using System.Text.Json;
using System.Text.Json.Nodes;
using Cordon.Studies.Recipes;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Schema;

/// <summary>
/// The declared keys as a JSON Schema, of draft 7, which editors of TOML know. It takes all that the reader does. What depends on other
/// keys or on the population is left to the reader.
/// </summary>
internal sealed class StudySchema
{
    public const string FileName = "study.schema.json";

    private const string DatePattern = @"^\d{4}-\d{2}-\d{2}$";

    // A bound from here on only keeps arithmetic safe, and would tell a user nothing.
    private const double Vast = int.MaxValue;

    private readonly KeyDescriptions descriptions = new(ManualRow.All);

    // The tables that are being written, each with its place, for one that holds itself.
    private readonly Dictionary<KeyTable, string> open = [];

    public static JsonObject OfStudy() => new StudySchema().Document("A Cordon study", StudyKeys.All);

    public static JsonObject OfRecipe() => new StudySchema().Document("A Cordon recipe", Recipe.FileKeys);

    public static string Text(JsonObject schema) => schema.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n" });

    private static IEnumerable<string> TypesOf(Form form)
    {
        if (form.Keys is not null || form.Entries is not null) yield return "object";
        if (form.Items is not null) yield return "array";
        if (form.Numbers is not null) yield return form.IsWhole ? "integer" : "number";
        if (form.TakesText || form.TakesDate || form.Words.Count > 0) yield return "string";
        if (form.TakesTrue || form.TakesFalse) yield return "boolean";
    }

    private static JsonArray List(IEnumerable<string> words) => [.. words.Select(word => JsonValue.Create(word))];

    private static JsonObject Only(string keyword, JsonNode value) => new() { [keyword] = value };

    private static void AddWords(JsonObject schema, Form form, string[] types)
    {
        if (form.TakesText) return;
        if (form.TakesDate) schema["pattern"] = DatePattern;
        if (form.Words.Count == 0) return;
        if (types is ["string"]) schema["enum"] = List(form.Words);
        else schema["anyOf"] = new JsonArray(Only("enum", List(form.Words)), Only("type", List(types.Except(["string"]))));
    }

    private JsonObject Document(string title, KeyTable keys)
    {
        var schema = Of(keys, [], "#");
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", title);
        return schema;
    }

    /// <param name="pointer">Where in the document the result will stand.</param>
    private JsonObject Of(Form form, string[] key, string pointer)
    {
        if (form.TakesAnything) return [];
        if (form.Keys is not null && open.TryGetValue(form.Keys, out var outer)) return Only("allOf", new JsonArray(Only("$ref", outer)));

        var types = TypesOf(form).ToArray();
        var schema = new JsonObject { ["type"] = types is [var only] ? only : List(types) };
        if (form.Numbers?.Least is > -Vast and var least) schema["minimum"] = least;
        if (form.Numbers?.Most is < Vast and var most) schema["maximum"] = most;
        if (form.TakesFalse && !form.TakesTrue) schema["not"] = Only("const", true);
        AddWords(schema, form, types);
        if (form.Items is { } items) schema["items"] = Of(items, key, $"{pointer}/items");
        if (form.Keys is { } table) AddKeys(schema, table, key, pointer);
        if (form.Entries is { } entries) schema["additionalProperties"] = Of(entries, [.. key, "NAME"], $"{pointer}/additionalProperties");
        return schema;
    }

    private void AddKeys(JsonObject schema, KeyTable table, string[] above, string pointer)
    {
        open[table] = pointer;
        var properties = new JsonObject();
        foreach (var key in table.Declared)
        {
            string[] whole = [.. above, key.Name];
            var property = Of(table.MayBeOff ? key.Form | Form.Off : key.Form, whole, $"{pointer}/properties/{key.Name}");
            if (descriptions.Of(key, whole) is { } description) property.Insert(0, "description", description);
            properties[key.Name] = property;
        }

        open.Remove(table);
        schema["properties"] = properties;
        if (table.Required.Count > 0) schema["required"] = List(table.Required);
        if (table.TakesWholeKeys) schema["patternProperties"] = Only(@"\.", new JsonObject());
        schema["additionalProperties"] = false;
    }
}
