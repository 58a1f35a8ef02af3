using System.Globalization;
using System.Text;

namespace Cordon.Formats.Matsim;

/// <summary>XML's five named escapes and its numbered ones. An entity that a DTD defines is never expanded.</summary>
internal static class XmlEscapes
{
    /// <summary>Null when an ampersand starts no such escape.</summary>
    public static string? Resolve(ReadOnlySpan<char> text)
    {
        var plain = new StringBuilder();
        for (int mark; (mark = text.IndexOf('&')) >= 0;)
        {
            plain.Append(text[..mark]);
            var length = text[mark..].IndexOf(';');
            if (length < 0 || Meaning(text.Slice(mark + 1, length - 1)) is not { } meaning) return null;
            plain.Append(meaning);
            text = text[(mark + length + 1)..];
        }

        return plain.Append(text).ToString();
    }

    private static string? Meaning(ReadOnlySpan<char> name) => name switch
    {
        "amp" => "&",
        "lt" => "<",
        "gt" => ">",
        "quot" => "\"",
        "apos" => "'",
        ['#', 'x', .. var digits] => Letter(digits, NumberStyles.AllowHexSpecifier),
        ['#', .. var digits] => Letter(digits, NumberStyles.None),
        _ => null,
    };

    private static string? Letter(ReadOnlySpan<char> digits, NumberStyles style) =>
        int.TryParse(digits, style, CultureInfo.InvariantCulture, out var code) && code > 0 && Rune.IsValid(code) ? $"{new Rune(code)}" : null;
}
