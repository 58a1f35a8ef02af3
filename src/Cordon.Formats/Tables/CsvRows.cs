using System.Text;
using Cordon.Formats.Files;
using Cordon.Models;

namespace Cordon.Formats.Tables;

/// <summary>The rows of a text table.</summary>
internal sealed class CsvRows : Rows
{
    private readonly TableSource source;
    private readonly RowSplitter splitter;
    private readonly char separator;
    private readonly bool hasSeparatorLine, hasClosingSemicolons;
    private TextReader reader;
    private char[] text = new char[1 << 16];
    private int start, end;
    private long nextLine;
    private bool isLast, hasSeparateAccents;

    private CsvRows(TableSource source, TextReader reader, string[] names)
        : base(source.Path)
    {
        (this.source, this.reader) = (source, reader);
        Begin();
        var head = text.AsSpan(0, end);
        if (head.TrimStart() is ['<', '?' or '!', ..] || head.StartsWith("<html")) throw NoTable(new Location(Path), "XML or HTML");
        if (head.TrimStart() is ['{' or '[', .. var json] && json.TrimStart() is ['"' or '{', ..]) throw NoTable(new Location(Path), "JSON");

        var first = head.IndexOfAny('\r', '\n') is >= 0 and var length ? head[..length] : head;
        var declared = first.TrimStart('"');
        hasSeparatorLine = declared.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && declared is [_, _, _, _, < '\x7F' and not '"', ..];
        separator = source.Separator ?? (hasSeparatorLine ? declared[4] : SeparatorFinder.Find(text, end, isLast, names));
        splitter = new RowSplitter(separator);

        // A comma table that went through a spreadsheet which expects semicolons.
        hasClosingSemicolons = separator == ',' && first.TrimEnd().EndsWith(';');
    }

    public override char? Separator => separator;

    public override string? Assumption => reader is DecodedText { HasGuessed: true }
        ? "the file is not UTF-8, and was read as Windows-1252; if names look wrong, set the table's encoding"
        : null;

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            if ((uint)column >= (uint)Count) return [];
            ReadOnlySpan<char> cell = splitter[column];
            return cell is [> ' ' and < '\x80', .., > ' ' and < '\x80' and not ';'] && !hasSeparateAccents ? cell : Cleaned(cell, column);
        }
    }

    public static Rows From(TableSource source, string[] names) =>
        InputFiles.Owning(InputFiles.OpenText(source.Path, source.Encoding), reader => new CsvRows(source, reader, names));

    public override bool MoveNext()
    {
        Line = nextLine;
        int next;
        while ((next = start == end ? RowSplitter.NeedsMore : splitter.Split(text, start, end, isLast)) == RowSplitter.NeedsMore)
        {
            if (isLast) return false;
            Fill();
        }

        if (next == RowSplitter.TooWide) throw InputLimits.TooWide(Here);
        if (next == RowSplitter.OpenQuote)
            throw new InputException(Here, "a quote opens in this row and is not closed", "Close it, or see whether the file is cut short");
        (start, nextLine) = (next, nextLine + 1 + splitter.Breaks);
        Count = hasSeparatorLine && Line == 1 ? 0 : splitter.Count;
        return true;
    }

    public override Rows Reopen() => From(source with { Separator = separator }, []);

    public override void Rewind()
    {
        reader.Dispose();
        reader = InputFiles.OpenText(Path, source.Encoding);
        Begin();
    }

    public override void Dispose() => reader.Dispose();

    private ReadOnlySpan<char> Cleaned(ReadOnlySpan<char> cell, int column)
    {
        if (hasClosingSemicolons && column == Count - 1) cell = cell.TrimEnd().TrimEnd(';');
        return hasSeparateAccents && Accents.AreSeparate(cell) ? Accents.Join(cell.Trim().ToString()) : cell.Trim();
    }

    private void Begin()
    {
        (start, end, nextLine) = (0, 0, 1);
        Fill();
    }

    private void Fill()
    {
        var kept = end - start;
        if (kept >= InputLimits.LongestRow)
        {
            throw new InputException(
                Here, $"this row has more than {InputLimits.LongestRow:N0} characters, which is the limit", "Look for a quote that is not closed");
        }

        var target = kept == text.Length ? new char[2 * kept] : text;
        text.AsSpan(start, kept).CopyTo(target);
        (text, start, end) = (target, 0, kept + reader.ReadBlock(target.AsSpan(kept)));
        isLast = end < text.Length;

        var all = text.AsSpan(0, end);
        hasSeparateAccents = Accents.AreSeparate(all);
        if (all.IndexOf('\0') is >= 0 and var zero) throw NoTable(At(zero), "binary data");
        if (all.IndexOf(DecodedText.Unreadable) is >= 0 and var odd) throw Unreadable(At(odd), source.Encoding);
    }

    private Location At(int offset)
    {
        var before = text.AsSpan(0, offset);
        return new Location(Path, nextLine + before.Count('\n') + before.Count('\r') - before.Count("\r\n"));
    }

    private static InputException Unreadable(Location at, Encoding? declared) => new(
        at,
        declared is null ? "this text is neither UTF-8 nor Western European, so its encoding is unknown" : $"this text is not {declared.WebName}",
        "Save the file as UTF-8, or name its code page in the table's setting, as in encoding = \"windows-1251\"");
}
