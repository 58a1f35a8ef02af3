using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Cordon.Report.Data;

/// <summary>How the page's data is written. The default encoder escapes &lt;, &gt; and &amp;, so no label can end a script element.</summary>
internal static class Json
{
    private const string Letters = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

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

    /// <summary>A table, column by column. One with few different values, such as an attendance, takes a letter a row.</summary>
    public static JsonObject Table(IEnumerable<string> columns, IReadOnlyList<object?[]> rows) => new()
    {
        ["columns"] = Of(columns),
        ["cells"] = new JsonArray([.. columns.Select((_, column) => Column([.. rows.Select(row => row[column])]))]),
    };

    private static JsonNode Column(object?[] cells)
    {
        var values = cells.Distinct().Take(Letters.Length + 1).ToArray();
        if (values.Length > Letters.Length) return Of(new { Values = cells });
        var codes = Array.ConvertAll(cells, cell => Letters[Array.IndexOf(values, cell)]);
        return Of(new { Values = values, Letters = Letters[..values.Length], Codes = new string(codes) });
    }
}
