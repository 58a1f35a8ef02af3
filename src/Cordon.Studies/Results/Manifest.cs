using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Cordon.Formats.Files;
using Cordon.Models;

namespace Cordon.Studies.Results;

/// <summary>manifest.json: what the latest command ran, and what each stage's tables came from.</summary>
internal sealed class Manifest(JsonObject json)
{
    public const string FileName = "manifest.json";
    public const int Format = 1;

    /// <summary>In a stage's entry, the digest of the file that it leaves for a later study to start from.</summary>
    public const string Leaves = "ensemble_sha256";

    /// <summary>The digest of each file, as it was written. Earlier releases have none.</summary>
    public const string Digests = "sha256";

    public static JsonSerializerOptions Readable { get; } =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public JsonObject Json { get; } = json;

    public string Fingerprint => $"{Json["fingerprint"]}";

    public JsonObject Stages => Json["stages"]!.AsObject();

    /// <summary>The folder's manifest; null if it has none.</summary>
    public static Manifest? Read(string folder)
    {
        const string Remedy = "Move it away, or choose another folder with --out";
        var path = Path.Combine(folder, FileName);
        if (!File.Exists(path)) return null;
        try
        {
            using var text = InputFiles.OpenText(path);
            var json = JsonNode.Parse(text.ReadToEnd(), documentOptions: new() { AllowDuplicateProperties = false }) as JsonObject;
            var format = json?["format"] is JsonValue value && value.TryGetValue<int>(out var number) ? number : 0;
            if (format > Format)
            {
                throw new InputException(
                    new Location(path),
                    $"these results have format {format}, and this version of Cordon reads up to {Format}",
                    "Update Cordon");
            }

            return format > 0 && json!["stages"] is JsonObject stages && stages.All(stage => stage.Value is JsonObject)
                ? new Manifest(json)
                : throw new InputException(new Location(path), "this is no manifest of Cordon's", Remedy);
        }
        catch (JsonException error)
        {
            throw new InputException(new Location(path, (error.LineNumber ?? 0) + 1), "the JSON is broken", Remedy);
        }
    }

    /// <summary>Whether the latest command's study has this file from this stage.</summary>
    public bool Has(string stage, string file) => (Current(stage)?["files"] as JsonArray ?? []).Any(name => $"{name}" == file);

    /// <summary>A stage's entry, if its tables came from the study with this fingerprint; by default the latest command's.</summary>
    public JsonObject? Current(string stage, string? fingerprint = null) =>
        Stages[stage] is JsonObject entry && entry["fingerprint"]?.ToString() == (fingerprint ?? Json["fingerprint"]?.ToString())
            ? entry
            : null;

    /// <summary>A stage's entry, if its tables came from the latest command's study, or from the fit that this study starts from.</summary>
    public JsonObject? CurrentOrBasis(string stage)
    {
        var inputs = (Json["inputs"] as JsonArray ?? []).Select(input => $"{input?["sha256"]}");
        var basis = Stages.Select(entry => entry.Value!).FirstOrDefault(entry => entry[Leaves] is { } left && inputs.Contains($"{left}"));
        return Current(stage) ?? (basis is null ? null : Current(stage, $"{basis["fingerprint"]}"));
    }

    /// <summary>Whether a file of the folder is no longer what was written.</summary>
    public bool HasChanged(string path) =>
        (Json[Digests] as JsonObject)?[Path.GetFileName(path)] is { } digest && $"{digest}" != Provenance.HashOf(path);

    public void Write(TextWriter writer) => writer.WriteLine(Json.ToJsonString(Readable));
}
