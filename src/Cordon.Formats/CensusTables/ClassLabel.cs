using System.Text.RegularExpressions;
using Cordon.Formats.Files;
using Cordon.Models.People;

namespace Cordon.Formats.CensusTables;

/// <summary>Tells a class from the digits in its name: age_5_9, "5 to 9 years", [5, 10), size_6_plus, 65+, &gt;249, "under 5".</summary>
internal static partial class ClassLabel
{
    private const RegexOptions Wordy = RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase;

    /// <summary>Null if the label is no class.</summary>
    public static Band? Parse(string label)
    {
        label = TextValues.Narrow(label);
        var numbers = Digits().Matches(label).Select(match => int.TryParse(match.Value, out var number) ? number : -1).ToArray();
        Band? band = Interval().Match(label) is { Success: true } interval && IsInterval(interval) ? Of(interval) : numbers switch
        {
            [var from, var to] when LeavesOutEnd().IsMatch(label) => new(from, to - 1),
            [var from, var to] when from % 5 == 0 && to % 5 == 0 && DutchUpTo().IsMatch(label) => new(from, to - 1),
            [var from, var to] => new(from, to),
            [var bound] when Below().IsMatch(label) => new(0, bound - 1),
            [var bound] when AtMost().IsMatch(label) => new(0, bound),
            [var bound] when AtLeast().IsMatch(label) => new(bound, Band.Open),
            [var bound] when Above().IsMatch(label) => new(bound + 1, Band.Open),
            [var only] => new(only, only),
            _ => null,
        };
        return band is { From: >= 0 } found && found.From <= found.To && !numbers.Contains(-1) ? band : null;
    }

    /// <summary>Whether it names the top class without a number, as Eurostat's Y_OPEN does.</summary>
    public static bool IsOpenWithoutNumber(string label) => OpenEnded().IsMatch(label);

    // In "age (5-9)" the brackets say nothing about the ends.
    private static bool IsInterval(Match match) =>
        (match.Groups["opens"].Value, match.Groups["closes"].Value) is not ("(", ")") || match.Groups["inf"].Success;

    private static Band Of(Match interval)
    {
        var (from, to) = (End("from", double.NegativeInfinity), End("to", double.PositiveInfinity));
        var first = interval.Groups["opens"].Value == "[" ? Math.Ceiling(from) : Math.Floor(from) + 1;
        var last = interval.Groups["closes"].Value == "]" ? Math.Floor(to) : Math.Ceiling(to) - 1;
        return new Band(int.CreateSaturating(Math.Max(0, first)), int.CreateSaturating(last));

        double End(string name, double open) => TextValues.TryNumber(interval.Groups[name].Value, out var number) ? number : open;
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    // As R's cut and pandas write it; in French an end that is left out has its bracket turned.
    [GeneratedRegex(
        """
        ^[^0-9]*?(?<opens>[\[(\]])\s*((?<from>-?[0-9]+(\.[0-9]+)?)|(?<inf>-inf))\s*[-–,;]\s*
        ((?<to>[0-9]+(\.[0-9]+)?(e\+?[0-9]+)?)|(?<inf>\+?(inf|infinity|∞)))\s*(?<closes>[\[)\]])[^0-9]*$
        """,
        Wordy)]
    private static partial Regex Interval();

    [GeneratedRegex(@"[0-9].*(<(?!=)|under|less.than|unter|u\.|moins.de|meno.di|menos.de|jonger.dan|(?<![a-z])lt)[\s_]*[0-9]|[0-9]歳?未満", Wordy)]
    private static partial Regex LeavesOutEnd();

    [GeneratedRegex(@"[0-9]\ tot\ [0-9]", Wordy)]
    private static partial Regex DutchUpTo();

    [GeneratedRegex(
        """
        (<=|≤|up.to|bis|jusqu.à|hasta|fino.a|até|(?<![a-z])le)[\s_]*[0-9]
        | [0-9].*((and|or|&).(under|less|younger|below|fewer)|jünger|weniger|(et|ou).moins|[yo].menos|以下|이하)
        """,
        Wordy)]
    private static partial Regex AtMost();

    [GeneratedRegex(
        """
        (<|under|below|(less|younger).than|unter|moins.de|meno.di|menos.de|menor(es)?.de|jonger.dan|(?<![a-z])lt)[\s_]*[0-9] | [0-9]歳?未満
        """,
        Wordy)]
    private static partial Regex Below();

    [GeneratedRegex(
        """
        (>=|≥|(?<![a-z])(ge|ab|from|vanaf|desde)|à.partir.de)[\s_]*[0-9]
        | [0-9].*( \+ | plus | more | over | older | above | upwards? | higher | mehr | älter | aelter | darüber | u\.\s?m\.
                 | più | oltre | más | mais | ouder | meer | äldre | ældre | eldre | więcej | více | старше | более
                 | 以上 | 이상 | (?<![a-z])(up|inf|max|mas|piu)(?![a-z]) )
        | ^[0-9]+\s*[-–~]$
        """,
        Wordy)]
    private static partial Regex AtLeast();

    [GeneratedRegex(@"(>|over|above|(more|older).than|über|plus.de|más.de|mayor(es)?.de|oltre|(?<![a-z])gt)[\s_]*[0-9]", Wordy)]
    private static partial Regex Above();

    [GeneratedRegex(@"^(y_?)?open([-_\ ]ended.*)?$", Wordy)]
    private static partial Regex OpenEnded();
}
