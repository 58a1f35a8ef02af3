using System.Text.RegularExpressions;

namespace Cordon.Studies.Schema;

/// <summary>A row of one of the manual's tables, as the description of one whole key that it names.</summary>
/// <param name="Key">The key's parts. A part in capitals, as SERIES, stands for any name.</param>
/// <param name="IsOwn">Whether the row is headed by this key, and does not only mention it.</param>
internal sealed partial record ManualRow(string Page, string[] Key, string Description, bool IsOwn)
{
    private const string Prefix = "manual/";

    /// <summary>The rows of the manual that the program was built with.</summary>
    public static IReadOnlyList<ManualRow> All => field ??=
    [
        .. from name in typeof(ManualRow).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)
           where name.StartsWith(Prefix, StringComparison.Ordinal)
           from row in Read(name[Prefix.Length..], Embedded(name))
           select row,
    ];

    public static IEnumerable<ManualRow> Read(string page, string text)
    {
        string[]? headings = null;
        foreach (var line in text.Split('\n', StringSplitOptions.TrimEntries))
        {
            if (!line.StartsWith('|')) headings = null;
            else if (headings is null) headings = CellsOf(line);
            else foreach (var row in RowsOf(page, headings, CellsOf(line))) yield return row;
        }
    }

    public bool Names(IReadOnlyList<string> key) =>
        key.Count == Key.Length && Key.Zip(key).All(part => part.First == part.Second || part.First.All(char.IsAsciiLetterUpper));

    private static IEnumerable<ManualRow> RowsOf(string page, string[] headings, string[] cells)
    {
        // Tables of files and columns have names in backticks too.
        if (headings[0] != "Key") yield break;
        var labelled = headings.Zip(cells, (heading, cell) => (Heading: heading, Text: Link().Replace(cell, "$1").TrimEnd('.')));
        var parts = labelled.Skip(1).Where(cell => cell.Text != "").OrderBy(cell => !IsMeaning(cell.Heading))
            .Select(cell => IsMeaning(cell.Heading) ? $"{cell.Text}." : $"{cell.Heading}: {cell.Text}.");
        var description = string.Join(' ', parts);
        foreach (var (column, cell) in cells.Index())
        {
            foreach (var key in KeyInBackticks().Matches(cell).Select(match => match.Groups[1].Value.Split('.')))
            {
                if (column == 0 || key.Length > 1) yield return new ManualRow(page, key, description, IsOwn: column == 0);
            }
        }
    }

    private static bool IsMeaning(string heading) => heading.StartsWith("Meaning", StringComparison.Ordinal);

    private static string[] CellsOf(string line) => [.. CellBorder().Split(line)[1..^1].Select(cell => cell.Trim().Replace(@"\|", "|"))];

    private static string Embedded(string name)
    {
        using var reader = new StreamReader(typeof(ManualRow).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex CellBorder();

    [GeneratedRegex(@"`\[*(\w+(?:\.\w+)*)\]*`")]
    private static partial Regex KeyInBackticks();

    [GeneratedRegex(@"\[([^\]]+)\]\([^)]+\)")]
    private static partial Regex Link();
}
