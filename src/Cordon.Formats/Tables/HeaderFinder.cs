using Cordon.Formats.Files;
using Cordon.Models;

namespace Cordon.Formats.Tables;

/// <summary>A table's header, which may take several rows.</summary>
/// <param name="Width">Its cells, with the unnamed ones at its end that <paramref name="Names"/> leaves out.</param>
internal sealed record TableHeader(string[] Names, long Line, long LastLine, int Width);

/// <summary>Finds a table's header among the titles above it, and joins a header of two rows into one.</summary>
internal static class HeaderFinder
{
    private const int RowsSeen = 60;

    /// <summary>Finds the header, and leaves the rows before their start.</summary>
    public static TableHeader Find(Rows rows, int? headerRow, string[] names)
    {
        var sample = Sample(rows, headerRow - 1 ?? 0, rows.IsTidy ? 1 : RowsSeen);
        rows.Rewind();
        var at = headerRow is { } line ? sample.FindIndex(row => row.Line == line) : ByNames(sample, names) ?? ByShape(sample);
        if (at < 0)
        {
            throw headerRow is { } empty
                ? new InputException(new Location(rows.Path, empty), "header_row names this row, which is empty", "Correct it, or remove it")
                : new InputException(new Location(rows.Path), "the file is empty", "Give a table with a header row");
        }

        var (first, last) = (sample[at], sample[at]);
        var above = at > 0 && sample[at - 1].Line == first.Line - 1 && sample[at - 1].Filled > 1 ? sample[at - 1] : null;
        if (at + 1 < sample.Count && Continues(first, sample[at + 1])) (above, last) = (first, sample[++at]);
        var joined = Join(above, last);
        var lastLine = at + 1 < sample.Count && sample[at + 1].Cells.All(IsUnit) ? sample[at + 1].Line : last.Line;
        var named = Array.FindLastIndex(joined, name => name.Length > 0) + 1;
        return new TableHeader(joined[..named], first.Line, lastLine, joined.Length);
    }

    /// <summary>The first rows that are not empty.</summary>
    public static List<Row> Sample(Rows rows, long fromLine = 0, int most = RowsSeen)
    {
        List<Row> sample = [];
        for (var size = 0L; sample.Count < most && size < InputLimits.LongestRow && rows.MoveToContent();)
        {
            if (rows.Line < fromLine) continue;
            sample.Add(new Row(rows.Line, rows.ToArray()));
            size += sample[^1].Cells.Sum(cell => cell.Length);
        }

        return sample;
    }

    private static int? ByNames(List<Row> sample, string[] names)
    {
        var (best, most) = (default(int?), (0, false));
        for (var i = 0; i < sample.Count; i++)
        {
            var score = (ColumnNames.Matches(sample[i].Cells, names), sample[i].Filled > 1);
            if (score.Item1 > 0 && score.CompareTo(most) > 0) (best, most) = (i, score);
        }

        return best;
    }

    // The first row that is about as full as a usual one and reaches as far. Titles do neither.
    private static int ByShape(List<Row> sample)
    {
        var wide = sample.FindAll(row => row.Filled > 1);
        if (wide.Count == 0) return sample.Count == 0 ? -1 : 0;
        var (filled, reach) = (Median(wide, row => row.Filled), Median(wide, row => row.Reach));
        var at = sample.FindIndex(row => row.Filled > 1 && 2 * row.Filled >= filled && row.Reach >= reach);

        // That is the first row of data when the header leaves a column without a name.
        return at > 0 && sample[at].HasFigures && !sample[at - 1].HasFigures && 2 * sample[at - 1].Filled >= filled ? at - 1 : Math.Max(0, at);
    }

    private static int Median(List<Row> rows, Converter<Row, int> measure)
    {
        var values = rows.ConvertAll(measure);
        values.Sort();
        return values[values.Count / 2];
    }

    // The lower row names columns that the upper one leaves open, and has nothing under the upper one's first name.
    private static bool Continues(Row upper, Row lower) =>
        lower.Line == upper.Line + 1 && !lower.HasFigures && lower[Array.FindIndex(upper.Cells, cell => cell.Length > 0)].Length == 0
        && Enumerable.Range(0, lower.Reach).Any(column => upper[column].Length == 0 && lower[column].Length > 0);

    // A gap takes the name above it. Names that repeat take that of their group in front.
    private static string[] Join(Row? above, Row row)
    {
        var names = new string[Math.Max(row.Cells.Length, above?.Reach ?? 0)];
        var repeats = above is null ? null : row.Cells.CountBy(cell => cell).ToDictionary();
        var group = "";
        for (var column = 0; column < names.Length; column++)
        {
            var (upper, own) = (above?[column] ?? "", row[column]);
            if (upper.Length > 0) group = upper;
            names[column] = ColumnNames.Tidy(own.Length == 0 ? upper : repeats?[own] > 1 ? $"{group} {own}" : own.TrimStart('\uFEFF'));
        }

        return names;
    }

    private static bool IsUnit(string cell) => cell is "" or "-" or "%" or ['(', .., ')'] or ['[', .., ']'] && !cell.Any(char.IsAsciiDigit);

    internal sealed class Row(long line, string[] cells)
    {
        public long Line { get; } = line;

        public string[] Cells { get; } = cells;

        public int Filled { get; } = cells.Count(cell => cell.Length > 0);

        /// <summary>The number of cells up to the last that is filled.</summary>
        public int Reach { get; } = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;

        /// <summary>Whether it holds a number other than a year, which may head a column.</summary>
        public bool HasFigures => Cells.Any(cell => NumberText.Readings(cell) is var (point, comma)
            && double.MinNumber(point, comma) is var number && !double.IsNaN(number) && !(cell.Length == 4 && number is >= 1900 and <= 2100));

        public string this[int column] => column < Cells.Length ? Cells[column] : "";
    }
}
