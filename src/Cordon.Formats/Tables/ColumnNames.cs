namespace Cordon.Formats.Tables;

/// <summary>When two names of a column are the same: letter case, spaces and underscores do not count.</summary>
internal static class ColumnNames
{
    public static bool AreAlike(ReadOnlySpan<char> one, ReadOnlySpan<char> other)
    {
        for (int i = 0, j = 0; ; i++, j++)
        {
            while (i < one.Length && IsFiller(one[i])) i++;
            while (j < other.Length && IsFiller(other[j])) j++;
            if (i == one.Length || j == other.Length) return i == one.Length && j == other.Length;
            if (char.ToUpperInvariant(one[i]) != char.ToUpperInvariant(other[j])) return false;
        }
    }

    /// <summary>How many of the names stand among the cells.</summary>
    public static int Matches(string[] cells, string[] names) => names.Count(name => Array.Exists(cells, cell => AreAlike(cell, name)));

    /// <summary>The name on one line, with single spaces.</summary>
    public static string Tidy(string name) => string.Join(' ', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private static bool IsFiller(char letter) => char.IsWhiteSpace(letter) || letter is '_' or '\uFEFF' or '\u200B';
}
