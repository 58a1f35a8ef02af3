using Cordon.Models;

namespace Cordon.Formats.Tables;

/// <summary>The data rows under a header. Empty rows and notes are passed over, and a short row ends in empty cells.</summary>
internal sealed class TableBody(Rows rows, TableHeader header) : IDisposable
{
    private static readonly string[] NoteWords =
        ["source", "sources", "quelle", "quellen", "fonte", "fuente", "bron", "note", "notes", "anmerkung", "hinweis", "remarque", "nota"];

    private readonly bool isTidy = rows.IsTidy, isText = rows.Separator is not null;
    private readonly int firstColumn = Math.Max(0, Array.FindIndex(header.Names, name => name.Length > 0));
    private readonly bool hasOneColumn = header.Names.Count(name => name.Length > 0) == 1;
    private long lastData = header.LastLine, lastNote, firstNote, notes, firstShort, shortRows;
    private bool labelsHaveSpaces;

    public Rows Rows => rows;

    /// <summary>The first that has a name.</summary>
    public int FirstColumn => firstColumn;

    /// <summary>What was passed over or filled in so far.</summary>
    public IEnumerable<string> Assumptions()
    {
        if (rows.Assumption is { } assumption) yield return $"{rows.Path}: {assumption}.";
        if (notes > 0) yield return $"{new Location(rows.Path, firstNote)}: this row{AndMore(notes)} looked like notes, not data.";
        if (shortRows > 0)
            yield return $"{new Location(rows.Path, firstShort)}: this row{AndMore(shortRows)} ended early; the last cells were taken as empty.";
    }

    public bool MoveNext()
    {
        while (rows.MoveNext())
        {
            if (rows.Line <= header.LastLine) continue;
            var label = rows[firstColumn];
            if (label.IsEmpty && rows.IsBlank) continue;
            if (isTidy) return true;
            var hasSpace = label.Contains(' ');
            if ((hasSpace || lastNote > lastData || label is [] or [.., ':'] || !char.IsLetterOrDigit(label[0])) && IsNote())
            {
                (lastNote, firstNote) = (rows.Line, notes++ == 0 ? rows.Line : firstNote);
                continue;
            }

            if (isText && rows.Count != header.Width) CheckLength();
            (lastData, labelsHaveSpaces) = (rows.Line, labelsHaveSpaces || hasSpace);
            return true;
        }

        return false;
    }

    public TableBody Reopen() => new(rows.Reopen(), header);

    public void Dispose() => rows.Dispose();

    private static string AndMore(long count) => count > 1 ? $" and {count - 1:N0} more" : "";

    // A note is prose in one cell, or in the few that its own commas make. A lone id is a row with gaps.
    private bool IsNote()
    {
        var (first, filled) = (-1, 0);
        for (var column = 0; column < rows.Count; column++)
        {
            if (!rows[column].IsEmpty && filled++ == 0) first = column;
        }

        var text = rows[first];
        var isAlone = filled == 1 && !hasOneColumn && first <= firstColumn + 1;
        var isRagged = isText && rows.Count != header.Width;
        var lead = text.IndexOf(':') is > 0 and var colon ? text[..colon].TrimEnd().ToString() : "";
        var isSigned = text[0] == '©' || NoteWords.Contains(lead, StringComparer.OrdinalIgnoreCase);
        if (isSigned && (isRagged || filled < header.Names.Length || !labelsHaveSpaces)) return true;

        var isMarked = text is ['*' or '†' or '#' or '(' or '`' or '\x1A', ..] or [_, ')', ..] or [.., ':']
            || text.Contains(": ", StringComparison.Ordinal);
        var isProse = text.Contains(' ') && text.ContainsAnyInRange('a', 'z');
        var isApart = rows.Line > lastData + 1 && lastData > header.LastLine;
        if (isAlone) return isMarked || (isProse && (isApart || (!labelsHaveSpaces && lastData > header.LastLine && first == firstColumn)));
        return isRagged && isProse && (isMarked || isApart) && !labelsHaveSpaces;
    }

    private void CheckLength()
    {
        if (rows.Count < header.Names.Length && shortRows++ == 0) firstShort = rows.Line;
        for (var column = header.Width; column < rows.Count; column++)
        {
            if (rows[column].IsEmpty) continue;
            throw new InputException(
                rows.Here,
                $"this row has {rows.Count} cells and the header, on line {header.Line}, has {header.Width}",
                $"Put quotes around a cell that holds a {(rows.Separator == '\t' ? "tab" : $"'{rows.Separator}'")}, "
                + "or give the table's separator or header_row");
        }
    }
}
