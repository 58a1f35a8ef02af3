namespace Cordon.Formats.Files;

/// <summary>
/// Joins a letter and its separate accent, as macOS stores them, into the one character that a keyboard gives.
/// The runtime's own normalisation does nothing under invariant globalization.
/// </summary>
internal static class Accents
{
    public static bool AreSeparate(ReadOnlySpan<char> text) => text.ContainsAnyInRange('\u0300', '\u0328');

    public static string Join(string text)
    {
        if (!AreSeparate(text)) return text;
        var joined = new System.Text.StringBuilder(text.Length);
        foreach (var letter in text)
        {
            var pairs = PairsWith(letter);
            var at = joined.Length == 0 ? -1 : pairs.IndexOf(char.ToLowerInvariant(joined[^1]));
            if (at % 2 != 0) joined.Append(letter);
            else joined[^1] = char.IsUpper(joined[^1]) ? char.ToUpperInvariant(pairs[at + 1]) : pairs[at + 1];
        }

        return joined.ToString();
    }

    // The letters of European languages that take this accent, each followed by its accented form.
    private static string PairsWith(char accent) => accent switch
    {
        '\u0300' => "aàeèiìoòuù",
        '\u0301' => "aácćeéiílĺnńoórŕsśuúyýzź",
        '\u0302' => "aâcĉeêgĝhĥiîjĵoôsŝuûwŵyŷ",
        '\u0303' => "aãiĩnñoõuũ",
        '\u0304' => "aāeēiīoōuū",
        '\u0306' => "aăeĕgğiĭoŏuŭий",
        '\u0307' => "cċeėgġzż",
        '\u0308' => "aäeëiïoöuüyÿеё",
        '\u030A' => "aåuů",
        '\u030B' => "oőuű",
        '\u030C' => "cčdďeělľnňrřsštťzž",
        '\u0326' => "sștț",
        '\u0327' => "cçgģkķlļnņrŗsştţ",
        '\u0328' => "aąeęiįuų",
        _ => "",
    };
}
