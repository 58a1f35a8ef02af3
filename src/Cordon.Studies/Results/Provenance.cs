using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Cordon.Formats.Files;

namespace Cordon.Studies.Results;

/// <summary>What a result came from: the version, the seed, the resolved study and the bytes of each input.</summary>
internal sealed class Provenance
{
    private readonly JsonObject facts, identity;

    public Provenance(IStudyRecord study)
    {
        facts = new JsonObject
        {
            ["version"] = Version,
            ["seed"] = study.Seed,
            ["study"] = study.Resolved,
            ["inputs"] = new JsonArray(
                [.. study.Paths.Inputs.Select(input => new JsonObject { ["path"] = input.Key, ["sha256"] = HashOf(input.Value) })]),
        };

        // Without the version and the defaults, so that a later release still knows the study's results and checkpoints.
        var written = study.AsWritten().ToJson().AsObject();
        written.Remove("seed");
        identity = new JsonObject { ["seed"] = study.Seed, ["study"] = written, ["inputs"] = facts["inputs"]!.DeepClone() };
        Fingerprint = Digest(identity.ToJsonString());
    }

    public static string Version { get; } =
        typeof(Provenance).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    /// <summary>Equal for results that belong together.</summary>
    public string Fingerprint { get; }

    /// <summary>The same, for results that do not depend on these keys of the study. A key is a section, or section.key.</summary>
    public string FingerprintWithout(IEnumerable<string> keys)
    {
        var rest = identity.DeepClone();
        foreach (var path in keys.Select(key => key.Split('.')))
            (path[..^1].Aggregate(rest["study"], (table, key) => table?[key]) as JsonObject)?.Remove(path[^1]);
        return Digest(rest.ToJsonString());
    }

    public void AddTo(JsonObject target)
    {
        target["fingerprint"] = Fingerprint;
        foreach (var (key, value) in facts) target[key] = value?.DeepClone();
    }

    /// <summary>As an input with this text has it.</summary>
    public static string Digest(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    public static string HashOf(string path)
    {
        using var file = InputFiles.OpenRaw(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }
}
