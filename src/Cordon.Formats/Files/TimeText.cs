using System.Globalization;
using System.Text.RegularExpressions;
using Cordon.Models.People;

namespace Cordon.Formats.Files;

/// <summary>Reads and writes times of day, in seconds after midnight. Hours may pass 24.</summary>
internal static partial class TimeText
{
    /// <summary>8:30, 08:30:00, 8:30 AM, 8 pm, 8h30, 8.30 Uhr or 1 day, 0:30:00. A time zone is passed over.</summary>
    public static bool TryRead(ReadOnlySpan<char> text, out double seconds)
    {
        if (TextValues.TryClock(text, out seconds)) return true;
        if (text.Length > 48 || !text.ContainsAnyInRange('0', '9') || Forms().Match(text.ToString()) is not { Success: true } match) return false;

        // 8 and 8.30 alone could be hours, or parts of a day.
        var half = match.Groups["half"];
        if (!half.Success && !match.Groups["unit"].Success && !text.ContainsAny(":hH")) return false;
        var (hours, minutes, rest) = (Part("hours"), Part("minutes"), Part("seconds"));
        if (minutes > 59 || rest > 60 || (half.Success && hours > 12)) return false;
        if (half.Success) hours = hours % 12 + (half.Value is "p" or "P" ? 12 : 0);
        seconds = Part("days") * Clock.SecondsPerDay + 3600 * hours + 60 * minutes + rest;
        return true;

        double Part(string name) => match.Groups[name] is { Success: true } part ? double.Parse(part.Value.Replace(',', '.')) : 0;
    }

    /// <summary>A time after a date, as programs write that have no type for a time alone.</summary>
    public static bool TryDated(ReadOnlySpan<char> text, out DateOnly date, out double seconds)
    {
        var day = DateText.WithoutTime(text, out var time);
        var found = NumberText.TryDigits(day, out _) ? null : DateText.Read(day, DateOrder.Dmy) ?? DateText.Read(day, DateOrder.Mdy);
        (date, seconds) = (found ?? default, 0);
        return found is not null && (time.IsEmpty || TryRead(time, out seconds));
    }

    /// <summary>HH:MM:SS, to the nearest second.</summary>
    public static string Write(double seconds)
    {
        var whole = (long)Math.Round(Math.Abs(seconds));
        return $"{(seconds < 0 ? "-" : "")}{whole / 3600:00}:{whole / 60 % 60:00}:{whole % 60:00}";
    }

    /// <summary>An ISO date, with its time unless that is midnight.</summary>
    public static string Write(DateTime moment) =>
        moment.ToString(moment.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    [GeneratedRegex(
        """
        ^((?<days>[0-9]{1,3})\ days?,?\ )?
        (?<hours>[0-9]{1,2})(([:.]|\ ?h\ ?)(?<minutes>[0-9]{2})([:.](?<seconds>[0-9]{2}([.,][0-9]+)?))?)?
        \s?((?<half>[ap])\.?\s?m\.?|(?<unit>h|uhr))?
        \ ?(Z|UTC|GMT|CES?T|(?<=:[0-9]{2}:[0-9.]+\ ?)[-+][0-9]{2}(:?[0-9]{2})?)?$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex Forms();
}
