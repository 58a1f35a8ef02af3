using System.Text.RegularExpressions;
using Cordon.Formats.Files;

namespace Cordon.Formats.Normalising;

/// <summary>Reads the many spellings of age, sex and employment. Null stands for a value that says nothing.</summary>
internal static partial class AttributeValues
{
    public const int OldestAge = 130;

    // A guess at the width of a last band, as 75+. Its ages go no further than a hundred, unless it starts there.
    private const int OpenBandYears = 15;

    /// <summary>The first and last year of an age or a band: 34, 25_to_44, Y30-34, Y_LT5, under 18, 65+, 75_to_XX, Y_GE100.</summary>
    public static (double From, double To)? Age(string text)
    {
        if (TextValues.TryNumber(text.Replace(',', '.'), out var age)) return age is >= 0 and <= OldestAge ? (age, age) : null;
        var numbers = Digits().Matches(text).Select(match => int.TryParse(match.Value, out var number) ? number : int.MaxValue).ToArray();
        return numbers switch
        {
            [var from and <= OldestAge, > OldestAge] => Open(from),
            [var from, var to] when from <= to && to <= OldestAge => (from, text.EndsWith(')') && to > from ? to - 1 : to),
            [var bound and > 0 and <= OldestAge] when Below().IsMatch(text) => (0, OrEqual().IsMatch(text) ? bound : bound - 1),
            [var bound and <= OldestAge] when Above().IsMatch(text) => Open(bound),
            [var years and <= OldestAge] when Years().IsMatch(text) => (years, years),
            _ => null,
        };
    }

    /// <param name="male">The number that stands for male: 0 in Swiss eqasim, 1 in ActivitySim. The next stands for female.</param>
    public static string? Sex(string text, int male) => TextValues.TryNumber(text, out var code)
        ? code == male ? "m" : code == male + 1 ? "f" : null
        : text.ToLowerInvariant() switch
        {
            "m" or "male" or "man" or "männlich" or "homme" or "masculin" => "m",
            "f" or "w" or "female" or "woman" or "weiblich" or "femme" or "féminin" => "f",
            _ => null,
        };

    /// <summary>1 or 0, from a flag, a word, or a workload in per cent such as 40_to_79.</summary>
    /// <param name="isPemploy">Whether it is ActivitySim's code: 1 full-time, 2 part-time, 3 not employed, 4 child.</param>
    public static string? Employed(string text, bool isPemploy)
    {
        if (TextValues.TryNumber(text, out var code)) return code < 0 ? null : code > 0 && (!isPemploy || code <= 2) ? "1" : "0";
        return AttributeNames.Plain(text) switch
        {
            "true" or "yes" or "y" or "t" or "ja" or "oui" or "wahr" or "vrai" => "1",
            "employed" or "fulltime" or "parttime" or "selfemployed" or "worker" or [>= '1' and <= '9', ..] => "1",
            "false" or "no" or "n" or "f" or "nein" or "non" or "falsch" or "faux" or "none" => "0",
            "unemployed" or "notemployed" or "nonworker" or "inactive" or "retired" or "student" or "child" => "0",
            _ => null,
        };
    }

    private static (double, double) Open(int from) => (from, Math.Max(from, Math.Min(100, from + OpenBandYears - 1)));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex("<|≤|(?<![a-z])(lt|le|under|below|less|unter|bis|up.to)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Below();

    [GeneratedRegex("<=|≤|(?<![a-z])(le|bis|up.to|and.under|or.less)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex OrEqual();

    [GeneratedRegex(@"[+>≥]|(?<![a-z])(ge|gt|xx|inf|plus|over|above|more|older|ab|mehr)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Above();

    [GeneratedRegex(@"^(y_?\d+|\d+ ?(y|yrs|years?|jahre?|ans?))$", RegexOptions.IgnoreCase)]
    private static partial Regex Years();
}
