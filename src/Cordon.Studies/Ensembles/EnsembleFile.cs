using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Cordon.Formats.Files;
using Cordon.Models;
using Cordon.Models.Drift;

namespace Cordon.Studies.Ensembles;

/// <summary>ensemble.json.</summary>
internal static class EnsembleFile
{
    public const string Name = "ensemble.json";
    public const int Format = 1;

    private const string Remedy = "Name the ensemble.json that `cordon calibrate` or `cordon forecast` wrote, or fit again";

    public static void Write(TextWriter writer, Ensemble ensemble) =>
        writer.WriteLine(JsonSerializer.Serialize(ensemble, EnsembleJson.Default.Ensemble));

    public static Ensemble Read(string path)
    {
        using var reader = InputFiles.OpenText(path);
        try
        {
            using var json = JsonDocument.Parse(reader.ReadToEnd());
            RequireKnownFormat(json.RootElement, path);
            var ensemble = json.Deserialize(EnsembleJson.Default.Ensemble);
            return ensemble is not null && IsWhole(ensemble)
                ? ensemble
                : throw new InputException(new Location(path), "this ensemble is damaged: a value is missing or out of range", Remedy);
        }
        catch (JsonException error)
        {
            throw new InputException(new Location(path, (error.LineNumber ?? 0) + 1), "this is no ensemble of Cordon's, or it is damaged", Remedy);
        }
    }

    private static void RequireKnownFormat(JsonElement root, string path)
    {
        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("format", out var format)) return;
        if (format.ValueKind != JsonValueKind.Number || format.GetDouble() <= Format) return;
        throw new InputException(
            new Location(path), $"this ensemble has format {format}, and this version of Cordon reads up to {Format}", "Update Cordon");
    }

    private static bool IsWhole(Ensemble ensemble)
    {
        var (groups, strains, periods) = (ensemble.Groups.Length, ensemble.Strains.Length, ensemble.PeriodDays.Length);
        return ensemble.Members.Length > 0 && groups > 0 && strains > 0
            && ensemble.PeriodDays.All(days => days is > 0 and < 1000)
            && ensemble.AsNow.Values.All(now => now is { Transmission: >= 0 } && AreCounts(now.Attendance, groups) && now.Attendance.Max() <= 1)
            && ensemble.Members.All(member => member is { Transmission: > 0 }
                && member.Levels.Values.All(byAge => byAge?.ContainsKey(0) == true && byAge.Values.All(level => level >= 0))
                && AreCounts(member.ExpectedInfections, Continuation.Days)
                && AreCounts(member.EverInfected, groups)
                && member.Worths.Length == strains && member.Worths.All(byGroup => byGroup?.Length == groups)
                && member.Infections.Length == strains
                && member.Infections.All(byGroup => byGroup?.Length == groups && byGroup.All(byPeriod => AreCounts(byPeriod, periods))));

        static bool AreCounts(double[]? values, int length) => values?.Length == length && values.All(value => value is >= 0 and < 1e12);
    }
}

/// <summary>Five digits are more than any fit knows, and keep the file small.</summary>
internal sealed class ShortNumbers : JsonConverter<double>
{
    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetDouble();

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
        writer.WriteRawValue(value < 1e-9 ? "0" : value.ToString("G5", CultureInfo.InvariantCulture), skipInputValidation: true);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    Converters = [typeof(ShortNumbers)])]
[JsonSerializable(typeof(Ensemble))]
internal sealed partial class EnsembleJson : JsonSerializerContext;
