namespace Cordon.Models;

/// <summary>Words for error messages about names.</summary>
internal static class Spelling
{
    private const int MostListed = 16;
    private const int LongestQuote = 60;

    /// <summary>A remedy for an unknown name: the nearest known one if it is near, else the list.</summary>
    public static string Suggest(string unknown, IReadOnlyCollection<string> known)
    {
        if (Nearest(unknown, known) is { } nearest) return $"Did you mean '{nearest}'? Correct it, or remove it";
        if (known.Count == 0) return "Remove it";
        return $"Use one of: {string.Join(", ", known.Take(MostListed))}{(known.Count > MostListed ? $" and {known.Count - MostListed} more" : "")}";
    }

    public static string? Nearest(string unknown, IReadOnlyCollection<string> known)
    {
        if (known.Count == 0 || unknown.Length > LongestQuote) return null;
        var (name, distance) = known.Select(name => (name, distance: Distance(unknown, name))).MinBy(pair => pair.distance);
        if (distance <= Math.Max(1, (unknown.Length + 1) / 3)) return name;
        return unknown.Length < 3 ? null : known.FirstOrDefault(name => name.Contains(unknown, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>A user's text in quotes, on one short line.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var shown = text.Length > LongestQuote ? string.Concat(text[..LongestQuote], "...") : text.ToString();
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}'";
    }

    // Edits that turn one word into the other; swapping two neighbours counts as one.
    private static int Distance(string from, string to)
    {
        (from, to) = (from.ToUpperInvariant(), to.ToUpperInvariant());
        var edits = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var replace = edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(replace, Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[from.Length, to.Length];
    }
}
