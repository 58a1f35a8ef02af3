using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Serialization;
using Cordon.Models;
using Cordon.Models.Calibration;
using Cordon.Models.Runs;
using Cordon.Studies.Results;

namespace Cordon.Studies.Calibration;

/// <summary>Runs searches to their end, and stores where they stand, so that the same study goes on from there to the same result.</summary>
internal sealed class Checkpoint
{
    public const string FileName = "calibration-state.json";

    private const int Format = 1;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly string path;
    private readonly Stored stored;
    private readonly Stopwatch sinceSaved = Stopwatch.StartNew();

    public Checkpoint(ResultsFolder folder, string fingerprint, int parameters, Ranks ranks, IStudyLog log)
    {
        (path, stored) = (folder.PathOf(FileName), new Stored(Format, fingerprint, []));

        // Only the first rank has written the file, and all must go on from the same place.
        var bytes = ranks.Exchange(ranks.IsFirst && File.Exists(path) ? File.ReadAllBytes(path) : [])[0];
        if (bytes.Length == 0) return;
        var earlier = Read(bytes, fingerprint, parameters);
        if (earlier is null) log.Warn($"{path} is damaged, so the fit starts afresh.");
        else if (earlier.Fingerprint != fingerprint) log.Note($"{path} is of other settings or inputs, so the fit starts afresh.");
        else stored = earlier;
        if (stored == earlier) log.Note($"Resuming from {path}.");
    }

    /// <param name="stage">The name that these searches are stored under.</param>
    /// <param name="onStep">Is told where they stand after each step.</param>
    public Descent[] Run(
        string stage, IStepper stepper, Descent[] starts, IReadOnlyList<Loss> losses, int iterations, Action<Descent[]>? onStep = null)
    {
        var descents = stored.Stages.GetValueOrDefault(stage) is { } earlier && earlier.Length == starts.Length ? earlier : starts;
        while (Enumerable.Range(0, starts.Length).Where(IsOpen).ToArray() is [_, ..] open)
        {
            var next = stepper.Advance([.. open.Select(d => descents[d])], [.. open.Select(d => losses[d])]);
            foreach (var (d, descent) in open.Zip(next)) descents[d] = descent;
            stored.Stages[stage] = descents;
            if (sinceSaved.Elapsed > Interval) Save();
            onStep?.Invoke(descents);
        }

        return descents;

        bool IsOpen(int d) => descents[d].State == DescentState.Running && descents[d].Iterations < iterations;
    }

    public void Save()
    {
        if (stored.Stages.Count > 0) PendingFile.Replace(path, writer => writer.WriteLine(JsonSerializer.Serialize(stored, Json)));
        sinceSaved.Restart();
    }

    private Stored? Read(byte[] bytes, string fingerprint, int parameters)
    {
        try
        {
            using var json = JsonDocument.Parse(bytes);
            if (json.RootElement.GetProperty("format").GetInt32() is > Format and var format)
            {
                throw new InputException(
                    new Location(path), $"this has format {format}, and this version of Cordon reads up to {Format}", "Update Cordon");
            }

            var read = json.Deserialize<Stored>(Json);
            return read?.Fingerprint != fingerprint || read.Stages.Values.All(descents => descents?.All(IsSound) == true) ? read : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            return null;
        }

        bool IsSound(Descent? descent) => descent is { Reach: >= 0 and <= 1 } && descent.Point.Length == parameters
            && descent.Point.All(at => at is >= 0 and <= 1) && (descent.Widths ?? descent.Point).Length == parameters;
    }

    private sealed record Stored(int Format, string Fingerprint, Dictionary<string, Descent[]> Stages);
}
