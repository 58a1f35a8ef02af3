using System.Globalization;
using System.Text.RegularExpressions;

namespace Cordon.Formats.Files;

/// <summary>Reads dates and weeks as people and spreadsheets write them.</summary>
internal static partial class DateText
{
    private const int Longest = 64;

    // In English, German, French, Italian, Spanish and Dutch. Any start of three letters or more that fits one month names it.
    private static readonly string[][] Months =
    [
        ["january", "januar", "jänner", "janvier", "gennaio", "enero", "januari"],
        ["february", "februari", "février", "fevrier", "febbraio", "febrero"],
        ["march", "märz", "maerz", "mrz", "mars", "marzo", "maart", "mrt"],
        ["april", "avril", "aprile", "abril"],
        ["may", "mai", "maggio", "mayo", "mei"],
        ["june", "juni", "juin", "giugno", "junio"],
        ["july", "juli", "juillet", "luglio", "julio"],
        ["augustus", "août", "aout", "agosto"],
        ["september", "septembre", "settembre", "septiembre"],
        ["october", "oktober", "octobre", "ottobre", "octubre"],
        ["november", "novembre", "noviembre"],
        ["december", "dezember", "décembre", "decembre", "dicembre", "diciembre"],
    ];

    /// <summary>The date as written, without any time after it; null if the text is no date in this order.</summary>
    /// <param name="order">Matters only where neither a month's name nor a leading year of four digits shows it.</param>
    public static DateOnly? Read(ReadOnlySpan<char> text, DateOrder order)
    {
        if (text.Length == 10 && DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var iso)) return iso;
        if (text.Length is < 5 or > Longest) return null;
        if (NumberText.TryDigits(text, out var digits) && text.Length == 8) return Make(digits / 10_000, digits / 100 % 100, digits % 100);

        // A spreadsheet's count of days, from 1954 to 2119: smaller numbers are more likely something else.
        var (point, comma) = NumberText.Readings(text);
        if (double.MinNumber(point, comma) is >= 20_000 and < 80_000 and var serial) return new DateOnly(1899, 12, 30).AddDays((int)serial);

        var date = WithoutTime(text, out _).ToString();
        if (Numbers().Match(date) is { Success: true } numbers)
        {
            var (a, b, c) = (numbers.Groups[1].Value, int.Parse(numbers.Groups[2].Value), numbers.Groups[3].Value);
            if (a.Length == 4 || (order == DateOrder.Ymd && c.Length <= 2)) return Make(Year(a), b, int.Parse(c));
            return order == DateOrder.Mdy ? Make(Year(c), int.Parse(a), b) : Make(Year(c), b, int.Parse(a));
        }

        if (Words().Match(date) is not { Success: true } words) return null;
        return Make(Year(words.Groups["year"].Value), Month(words.Groups["month"].Value), int.Parse(words.Groups["day"].Value));
    }

    /// <summary>The orders that people use for a date of this look. Only dashes suggest a year of two digits in front.</summary>
    public static DateOrder[] LikelyOrders(ReadOnlySpan<char> text) =>
        text is [_, _, '-', _, _, '-', _, _] ? [DateOrder.Dmy, DateOrder.Mdy, DateOrder.Ymd] : [DateOrder.Dmy, DateOrder.Mdy];

    /// <summary>Cuts a time of day, with its zone, from the end of a date.</summary>
    public static ReadOnlySpan<char> WithoutTime(ReadOnlySpan<char> text, out ReadOnlySpan<char> time)
    {
        var start = text.IndexOf(':') is > 0 and var colon ? text[..colon].LastIndexOfAnyExceptInRange('0', '9') : -1;
        time = start > 0 && text[start] is ' ' or 'T' ? text[(start + 1)..] : [];
        return time.IsEmpty ? text : text[..start].TrimEnd(" ,");
    }

    /// <summary>The first day of a week such as 202039, 2020-W39, 2020-39 or KW 39/2020; null if the text is none.</summary>
    /// <param name="start">Monday for ISO weeks, and Sunday for MMWR weeks.</param>
    public static DateOnly? Week(ReadOnlySpan<char> text, DayOfWeek start = DayOfWeek.Monday)
    {
        if (text.Length > Longest || WeekForms().Match(text.ToString()) is not { Success: true } match) return null;
        var (year, week) = (int.Parse(match.Groups["year"].Value), int.Parse(match.Groups["week"].Value));
        if (year is < 1900 or >= 2200 || week < 1) return null;
        var first = WeekOne(year, start).AddDays(7 * (week - 1));
        return first < WeekOne(year + 1, start) ? first : null;
    }

    // The first week with four days in the year is the one that holds 4 January.
    private static DateOnly WeekOne(int year, DayOfWeek start)
    {
        var fourth = new DateOnly(year, 1, 4);
        return fourth.AddDays(-((fourth.DayOfWeek - start + 7) % 7));
    }

    private static int Year(string digits) =>
        (digits.Length, int.Parse(digits)) switch { (4, var year) => year, (2, var year) => year + (year < 69 ? 2000 : 1900), _ => 0 };

    private static int Month(string name) =>
        Enumerable.Range(1, 12).Where(month => Months[month - 1].Any(full => full.StartsWith(name, StringComparison.OrdinalIgnoreCase)))
            .ToArray() is [var only] ? only : 0;

    private static DateOnly? Make(long year, long month, long day) =>
        year is >= 1000 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth((int)year, (int)month)
            ? new DateOnly((int)year, (int)month, (int)day)
            : null;

    [GeneratedRegex(@"^(?:\p{L}+\.?,? )?([0-9]{1,4})[-/.年] ?([0-9]{1,2})[-/.月] ?([0-9]{1,4})[.日]?$")]
    private static partial Regex Numbers();

    [GeneratedRegex(
        """
        ^(\p{L}+\.?,?\ )?
        ( (?<day>[0-9]{1,2})(st|nd|rd|th|er|\.)?[-/\ ]?(de\ |of\ )?(?<month>\p{L}{3,})\.?,?[-/\ ]?(de\ )?(?<year>[0-9]{2,4})
        | (?<month>\p{L}{3,})\.?[-/\ ](?<day>[0-9]{1,2})(st|nd|rd|th)?(,\ ?|[-/\ ])(?<year>[0-9]{2,4})
        | (?<year>[0-9]{4})[-/\ ](?<month>\p{L}{3,})\.?[-/\ ](?<day>[0-9]{1,2}) )$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Words();

    [GeneratedRegex(
        """
        ^( (?<year>[0-9]{4})(?<week>[0-9]{2})(\.0)?
        | (?<year>[0-9]{4})([-/_\ ]|[-/_\ ]?(W|KW|S|EW|SE|wk|week)\ ?)(?<week>[0-9]{1,2})
        | (W|KW|S|EW|SE|wk|week)\ ?(?<week>[0-9]{1,2})[-/\ ](?<year>[0-9]{4}) )$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex WeekForms();
}
