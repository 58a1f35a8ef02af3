using System.Globalization;
using Cordon.Models.People;

namespace Cordon.Formats.Files;

/// <summary>Reads the values that files write as text.</summary>
internal static class TextValues
{
    public static bool TryNumber(ReadOnlySpan<char> text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);

    /// <summary>HH:MM or HH:MM:SS, in seconds. Hours may pass 24, and seconds may have a fraction.</summary>
    public static bool TryClock(ReadOnlySpan<char> text, out double seconds)
    {
        seconds = 0;
        if (!TryDigits(ref text, 4, out var hours) || !text.StartsWith(':')) return false;
        text = text[1..];
        if (!TryDigits(ref text, 2, out var minutes) || minutes > 59) return false;
        if (!text.IsEmpty && !(text[0] == ':' && TryNumber(text[1..], out seconds) && seconds is >= 0 and <= 60)) return false;
        seconds += 3600.0 * hours + 60 * minutes;
        return true;
    }

    /// <summary>Days and ranges of days, such as "mon-fri" or "sat sun". Empty is every day.</summary>
    public static bool TryWeekdays(ReadOnlySpan<char> text, out Weekdays days)
    {
        days = text.IsEmpty ? Weekdays.All : Weekdays.None;
        foreach (var range in text.SplitAny(" ,;\u00A0"))
        {
            var part = text[range];
            if (part.IsEmpty) continue;
            var dash = part.IndexOfAny('-', '–');
            var (first, last) = dash < 0 ? (Weekday(part), Weekday(part)) : (Weekday(part[..dash]), Weekday(part[(dash + 1)..]));
            if (first == Weekdays.None || last == Weekdays.None) return false;
            for (days |= last; first != last; first = first.Next()) days |= first;
        }

        return days != Weekdays.None;
    }

    /// <summary>The text with ASCII in place of the full-width letters and digits of East Asian keyboards.</summary>
    public static string Narrow(ReadOnlySpan<char> text) => string.Create(text.Length, text, (narrow, wide) =>
    {
        for (var i = 0; i < wide.Length; i++) narrow[i] = wide[i] is >= '\uFF01' and <= '\uFF5E' ? (char)(wide[i] - 0xFEE0) : wide[i];
    });

    private static readonly string[] DayNames = Enum.GetNames<DayOfWeek>();

    private static Weekdays Weekday(ReadOnlySpan<char> name)
    {
        for (var day = 0; day < DayNames.Length && name.Length >= 2; day++)
        {
            if (DayNames[day].AsSpan().StartsWith(name, StringComparison.OrdinalIgnoreCase)) return WeekdaySets.Only((DayOfWeek)day);
        }

        return Weekdays.None;
    }

    private static bool TryDigits(ref ReadOnlySpan<char> text, int most, out int value)
    {
        var length = value = 0;
        for (; length < text.Length && length < most && char.IsAsciiDigit(text[length]); length++) value = 10 * value + text[length] - '0';
        text = text[length..];
        return length > 0;
    }
}
