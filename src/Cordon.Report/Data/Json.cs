using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Cordon.Report.Data;

/// <summary>How the page's data is written. The default encoder escapes &lt;, &gt; and &amp;, so no label can end a script element.</summary>
internal static class Json
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    /// <summary>Seven digits are more than a page shows, and keep the file small.</summary>
    public static double Short(double value, string format = "G7")
    {
        Span<char> text = stackalloc char[32];
        value.TryFormat(text, out var length, format, CultureInfo.InvariantCulture);
        return double.Parse(text[..length], CultureInfo.InvariantCulture);
    }

    public static JsonNode Of<T>(T value) => JsonSerializer.SerializeToNode(value, Options)!;

    public static JsonObject Table(IEnumerable<string> columns, IEnumerable<object?[]> rows) =>
        new() { ["columns"] = Of(columns), ["rows"] = Of(rows) };
}
