using System.Text.RegularExpressions;

namespace Cordon.Formats.Files;

/// <summary>The words that stand for true, false and no value.</summary>
internal static partial class WordValues
{
    private static readonly Dictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> Flags = Lookup(
        ("true", "true wahr vrai vero verdadero verdadeiro waar sant sand prawda истина"),
        ("false", "false falsch faux falso onwaar falskt falsk usann fałsz ложь"),
        ("yes", "yes ja oui sì sí si sim"),
        ("no", "no nein non nee nej não"));

    private static readonly Dictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> Gaps = Lookup(
        ("always", @"N/A n.a. NaN NULL <NA> \N k.A. . .. ... … - -- – — #N/A #NV #N/D #NULL!"),
        ("numbers", "na X * ** : ? () None NaT n.d. missing unknown"));

    /// <summary>"true", "false", "yes" or "no" for such a word in any letter case and several languages; else null.</summary>
    public static string? InEnglish(ReadOnlySpan<char> text) => text.Length <= 10 && Flags.TryGetValue(text, out var word) ? word : null;

    /// <summary>Such a word, or one of 1, 0, Y, N, T and F.</summary>
    public static bool? Flag(ReadOnlySpan<char> text) => NumberText.WithoutZeroDecimals(text) switch
    {
        ['1' or 'Y' or 'y' or 'T' or 't'] => true,
        ['0' or 'N' or 'n' or 'F' or 'f'] => false,
        _ => InEnglish(text) is { } word ? word is "true" or "yes" : null,
    };

    /// <summary>Whether a label names the sum of the others.</summary>
    public static bool IsTotal(ReadOnlySpan<char> text) =>
        text is "Total" or "TOTAL" or "total" or "Totals" or "Grand Total" or "Totale" or "Totaal" or "Sum" or "Summe" or "Gesamt" or "Insgesamt";

    /// <summary>Whether a category stands for all others. This takes more words than <see cref="IsTotal"/>, which an id could be.</summary>
    public static bool NamesAll(ReadOnlySpan<char> text) => text is [not (>= '0' and <= '9'), _, ..] && All().IsMatch(text);

    public static bool NamesUnknown(ReadOnlySpan<char> text) => Unknown().IsMatch(text);

    public static bool IsMissing(ReadOnlySpan<char> text) => text is "" or "NA" || GapKind(text) == "always";

    /// <summary>A sign for a withheld number, which among labels may be a label: X is also a sex.</summary>
    public static bool IsMissingAmongNumbers(ReadOnlySpan<char> text) => text.IsEmpty || GapKind(text) is not null;

    private static string? GapKind(ReadOnlySpan<char> text) =>
        text.Length <= 7 && !char.IsAsciiDigit(text[^1]) && Gaps.TryGetValue(text, out var kind) ? kind : null;

    private static Dictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> Lookup(params (string Meaning, string Words)[] kinds)
    {
        var meanings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (meaning, words) in kinds)
        {
            foreach (var word in words.Split(' ')) meanings.Add(word, meaning);
        }

        return meanings.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    [GeneratedRegex(
        """
        ^( (grand\ |sub)?(total[est]?|totales|totaal)([\ ,:][^0-9]*)? | sum | summe | gesamt | insgesamt | zusammen | overall | ensemble | _T
        | (all|alle|tous|toutes|tutt[ie]|tod[oa]s|both|beide|ambos)
          ([\ _](les\ |l[aeo]s?\ )?(ages?|age\ groups|âges|età|edades|idades|alter\w*|leeftijden|sex[eo]s|genders|geschlechter|persons|people
            |races|groups|cases|regions|areas|districts|counties|states))?
        | razem | ogółem | celkem | spolu | yhteensä | i\ alt | samtliga | összesen | toplam | всего | итого | 総数 | 合計 | 合计 | 총계 )$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex All();

    [GeneratedRegex(
        @"^(y_)?(unk|_u|unknown|(age )?not (stated|known|reported)|unbekannt|inconnue?|sconosciut[oa]|desconocid[oa]|onbekend|ignorado)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Unknown();
}
