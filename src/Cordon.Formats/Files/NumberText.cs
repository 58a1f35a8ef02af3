using System.Globalization;
using System.Text.RegularExpressions;

namespace Cordon.Formats.Files;

/// <summary>Reads numbers as people write them: with either decimal mark, and with marks between the thousands.</summary>
internal static partial class NumberText
{
    private const int Longest = 400;

    /// <summary>Up to 15 digits and nothing else.</summary>
    public static bool TryDigits(ReadOnlySpan<char> text, out long value)
    {
        value = 0;
        if (text.Length is 0 or > 15) return false;
        foreach (var letter in text)
        {
            if (!char.IsAsciiDigit(letter)) return false;
            value = 10 * value + (letter - '0');
        }

        return true;
    }

    /// <summary>The number if its decimal mark is a point, and if it is a comma; NaN where the text is then no number.</summary>
    public static (double Point, double Comma) Readings(ReadOnlySpan<char> text) => (Read(text, '.'), Read(text, ','));

    /// <summary>The number, given its decimal mark; NaN if the text is none.</summary>
    public static double Read(ReadOnlySpan<char> text, char decimalMark)
    {
        if (text.Length is 0 or > Longest) return double.NaN;
        if (text[^1] is >= '０' and <= '９') text = TextValues.Narrow(text);

        // Accountants write -5 as (5) or 5-. With no decimals, those could be a footnote's mark or an open range.
        if (text is ['(', .., ')'] or [.., '-'] && text.Contains(decimalMark) && char.IsAsciiDigit(text[^2]))
            text = $"-{text[(text[0] == '(' ? 1 : 0)..^1]}";
        Span<char> plain = stackalloc char[text.Length];
        var length = 0;
        if (text[0] is '-' or '+' or '\u2212' or '\u2013')
        {
            plain[length++] = text[0] == '+' ? '+' : '-';
            text = text[1..];
        }

        var wholeEnd = text.IndexOfAny(decimalMark, 'e', 'E') is >= 0 and var end ? end : text.Length;
        if (!IsGrouped(text[..wholeEnd], decimalMark)) return double.NaN;
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]) || (i >= wholeEnd && text[i] is 'e' or 'E' or '+' or '-')) plain[length++] = text[i];
            else if (text[i] == decimalMark) plain[length++] = '.';
            else if (i >= wholeEnd) return double.NaN;
        }

        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain[..length], Plain, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : double.NaN;
    }

    /// <summary>The digits of 12.0 or 12,00, which is how programs write a whole number in a column with gaps.</summary>
    public static ReadOnlySpan<char> WithoutZeroDecimals(ReadOnlySpan<char> text) =>
        text is [.., '0'] && text.TrimEnd('0') is [.. var digits, '.' or ','] && text.Length - digits.Length != 4 && TryDigits(digits, out _)
            ? digits
            : text;

    /// <summary>A count without the flags that offices put after it, as in 43 p, 43 (e) or 43*.</summary>
    public static ReadOnlySpan<char> WithoutFlags(ReadOnlySpan<char> text)
    {
        if (text is [] or [.., >= '0' and <= '9']) return text;
        var flags = Flags().EnumerateMatches(text);
        return flags.MoveNext() ? text[..flags.Current.Index] : text;
    }

    // Digits alone, or groups of three (in India of two, but for the last) with the same mark between them.
    private static bool IsGrouped(ReadOnlySpan<char> whole, char decimalMark)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first < 0) return true;
        var mark = whole[first];
        if (first is 0 or > 3 || whole[0] == '0' || mark == decimalMark || !".,'’ \u00A0\u2009\u202F".Contains(mark)) return false;
        var rest = whole[(first + 1)..];
        var size = mark == ',' && rest.IndexOf(mark) == 2 && first < 3 ? 2 : 3;
        while (rest.Length > size + 1 && rest[size] == mark && TryDigits(rest[..size], out _)) rest = rest[(size + 1)..];
        return rest.Length == 3 && TryDigits(rest, out _);
    }

    // Eurostat's letters, which hold no k or m.
    [GeneratedRegex(@"(?<=[0-9:])(\s+[bcdefnprsuzEPR]{1,3}|[pr]|\s*[(\[][a-zA-Z]{1,3}[)\]]|\s*[*†‡]{1,3})$")]
    private static partial Regex Flags();
}
