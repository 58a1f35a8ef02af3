using System.Globalization;

namespace Cordon.Formats.Matsim;

/// <summary>Times as MATSim writes them: HH:MM:SS, HH:MM or bare seconds, with any hour and perhaps a minus sign.</summary>
internal static class MatsimTime
{
    // Older runs write the largest double, or an int's worth of hours, for "never".
    private const double Never = 1e8;

    /// <param name="seconds">NaN for a time that is absent, empty, undefined or infinite.</param>
    public static bool TryParse(ReadOnlySpan<char> text, out double seconds)
    {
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
        if (text is not [>= '0' and <= '9', >= '0' and <= '9'])
            return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);
        number = 10 * (text[0] - '0') + text[1] - '0';
        return true;
    }
}
