using System.Globalization;

namespace Cordon.Formats.Matsim;

/// <summary>Times and numbers as MATSim writes them.</summary>
internal static class MatsimText
{
    // Older runs write the largest double, or an int's worth of hours, for "never".
    private const double Never = 1e8;

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

    /// <summary>HH:MM:SS, HH:MM or bare seconds, with any hour and perhaps a minus sign.</summary>
    /// <param name="seconds">NaN for a time that is absent, empty, undefined or infinite.</param>
    public static bool TryTime(ReadOnlySpan<char> text, out double seconds)
    {
        if (text is [>= '0' and <= '9', >= '0' and <= '9', ':', >= '0' and <= '5', >= '0' and <= '9', ':', >= '0' and <= '5', >= '0' and <= '9'])
        {
            seconds = 3600 * TwoDigits(text) + 60 * TwoDigits(text[3..]) + TwoDigits(text[6..]);
            return true;
        }

        seconds = double.NaN;
        text = text.Trim();
        var isNegative = text.StartsWith('-');
        if (isNegative) text = text[1..];
        if (text is "undefined" or "Infinity" or "inf" or "NaN" || (text.IsEmpty && !isNegative)) return true;

        var (total, parts) = (0.0, 0);
        foreach (var range in text.Split(':'))
        {
            if (text[range] is not [>= '0' and <= '9', ..] part || !TryNumber(part, out var number)) return false;
            if (parts > 0 && (number > 60 || parts > 2)) return false;
            (total, parts) = (60 * total + number, parts + 1);
        }

        if (parts == 2) total *= 60;
        if (total < Never) seconds = isNegative ? -total : total;
        return true;
    }

    /// <summary>A number as a program writes it, with a decimal point and no grouping.</summary>
    public static bool TryNumber(ReadOnlySpan<char> text, out double number)
    {
        // Up to 15 digits and a power of ten are both exact, so their quotient is the nearest double.
        var (digits, point, isShort) = (0L, -1, text is [>= '0' and <= '9', ..] && text.Length <= PowersOfTen.Length);
        for (var i = 0; isShort && i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i])) digits = 10 * digits + text[i] - '0';
            else (isShort, point) = (text[i] == '.' && point < 0, i);
        }

        if (!isShort) return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);
        number = digits / PowersOfTen[point < 0 ? 0 : text.Length - 1 - point];
        return true;
    }

    private static int TwoDigits(ReadOnlySpan<char> text) => 10 * (text[0] - '0') + text[1] - '0';
}
