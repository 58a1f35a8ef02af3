using System.Text.Json.Nodes;
using Cordon.Studies.Calibration;
using Cordon.Studies.Results;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Stages;

/// <summary>Whether stored results came from a study.</summary>
internal static class Origins
{
    /// <param name="fit">The manifest's entry for a calibration.</param>
    public static bool WasFitted(Study study, JsonNode? fit) => study.AwaitsCalibration
        && new Provenance(Region.StudyOf(study, study.Calibration!.Region)).Fingerprint is var own
        && (fit?["fitted_from"] as JsonArray ?? []).Any(origin => $"{origin?["fingerprint"]}" == own);

    /// <summary>Named policies do not count, since a study gains one with each export.</summary>
    /// <param name="search">The manifest's entry for the search.</param>
    public static bool WasSearched(Study study, Manifest manifest, JsonNode search)
    {
        var own = new JsonObject();
        new Provenance(study).AddTo(own);
        return $"{own["fingerprint"]}" == $"{search["fingerprint"]}"
            || WasFitted(study, manifest.Current(CalibrateStage.Name, $"{search["fingerprint"]}"))
            || JsonNode.DeepEquals(Settings(own), Settings(search)) && !Digests(search).Except(Digests(own)).Any();

        static IEnumerable<string> Digests(JsonNode entry) => (entry["inputs"] as JsonArray ?? []).Select(input => $"{input?["sha256"]}");
    }

    private static JsonObject Settings(JsonNode entry)
    {
        var settings = JsonNode.Parse(entry["study"]?.ToJsonString() ?? "{}") as JsonObject ?? [];
        settings.Remove("policies");
        settings.Remove("title");
        return settings;
    }
}
