using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Cordon.Formats.Files;

namespace Cordon.Formats.Tables;

/// <summary>Cuts one row of text into cells. As in a spreadsheet, a quote counts only at the start of a cell.</summary>
internal sealed class RowSplitter(char separator)
{
    /// <summary>What <see cref="Split"/> gives in place of a row's end.</summary>
    public const int NeedsMore = -1, OpenQuote = -2, TooWide = -3;

    // Cell i lies between edges[i] + 1 and edges[i + 1] of source.
    private readonly int[] edges = new int[InputLimits.MostColumns + 32];
    private char[] source = [], unquoted = new char[256];

    public int Count { get; private set; }

    /// <summary>Line breaks inside the row's cells.</summary>
    public int Breaks { get; private set; }

    public Span<char> this[int cell] => source.AsSpan(edges[cell] + 1, edges[cell + 1] - edges[cell] - 1);

    /// <summary>Splits the row that begins at <paramref name="start"/>, and gives the start of the next.</summary>
    /// <param name="isLast">Whether the file ends at <paramref name="end"/>.</param>
    public int Split(char[] text, int start, int end, bool isLast)
    {
        var units = MemoryMarshal.Cast<char, ushort>(text.AsSpan(0, end));
        var count = 0;
        edges[0] = start - 1;
        for (var at = start; at + 16 <= end && count < InputLimits.MostColumns - 16; at += 16)
        {
            var block = Vector128.NarrowWithSaturation(Vector128.Create(units.Slice(at, 8)), Vector128.Create(units.Slice(at + 8, 8)));
            var marks = Vector128.Equals(block, Vector128.Create((byte)separator)) | Vector128.Equals(block, Vector128.Create((byte)'"'))
                | Vector128.Equals(block, Vector128.Create((byte)'\n')) | Vector128.Equals(block, Vector128.Create((byte)'\r'));
            for (var bits = marks.ExtractMostSignificantBits(); bits != 0; bits &= bits - 1)
            {
                var mark = edges[++count] = at + BitOperations.TrailingZeroCount(bits);
                if (units[mark] == separator) continue;
                if (units[mark] == '"') return SplitPlainly(text, start, end, isLast);
                (source, Count, Breaks) = (text, count, 0);
                return AfterLineEnd(text, mark, end, isLast);
            }
        }

        return SplitPlainly(text, start, end, isLast);
    }

    /// <summary>The same, a character at a time, and also for rows with quotes.</summary>
    public int SplitPlainly(char[] text, int start, int end, bool isLast)
    {
        if (unquoted.Length <= end - start) unquoted = new char[end - start + 1];
        (source, Count, Breaks, edges[0]) = (unquoted, 0, 0, -1);
        for (int at = start, length = 0; Count < InputLimits.MostColumns; at++, length++)
        {
            while (at < end && text[at] == ' ' && separator != ' ') at++;
            var breaksBefore = Breaks;
            if (at < end && text[at] == '"' && !CopyQuoted(text.AsSpan(0, end), ref at, ref length)) return isLast ? OpenQuote : NeedsMore;
            for (; at < end && text[at] != separator && text[at] is not ('\n' or '\r'); at++)
            {
                // Text after a quote that was opened lines ago: this one opens another cell, and the first was never closed.
                if (Breaks > breaksBefore && text[at] != ' ') return OpenQuote;
                unquoted[length++] = text[at];
            }

            edges[++Count] = length;
            if (at == end) return isLast ? end : NeedsMore;
            if (text[at] != separator) return AfterLineEnd(text, at, end, isLast);
        }

        return TooWide;
    }

    private static int AfterLineEnd(char[] text, int at, int end, bool isLast) =>
        text[at] == '\n' ? at + 1
        : at + 1 == end ? isLast ? end : NeedsMore
        : text[at + 1] == '\n' ? at + 2 : at + 1;

    private bool CopyQuoted(ReadOnlySpan<char> text, ref int at, ref int length)
    {
        for (at++; at < text.Length; at++)
        {
            var letter = text[at];
            if (letter == '"' && (++at == text.Length || text[at] != '"')) return true;
            if (letter == '\r' && text[at..] is [_, '\n', ..]) continue;
            if (letter is '\n' or '\r') Breaks++;
            unquoted[length++] = letter == '\r' ? '\n' : letter;
        }

        return false;
    }
}
