using System.Buffers;
using System.Globalization;

namespace Cordon.Formats.Tables;

/// <summary>Writes a tidy table: commas, line feeds, ISO dates, and numbers that read back to the same bits.</summary>
internal sealed class CsvWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");

    private readonly TextWriter writer;
    private readonly char[] digits = new char[32];
    private bool inRow;

    // Formatting is most of the work, and where nothing is random a mean and its range are one number.
    private (double Number, int Length) latest = (double.NaN, 0);

    public CsvWriter(TextWriter writer, params IEnumerable<string> header)
    {
        this.writer = writer;
        foreach (var name in header) Text(name);
        EndRow();
    }

    /// <summary>A label. One that a spreadsheet would run as a formula gets a leading apostrophe.</summary>
    public CsvWriter Text(ReadOnlySpan<char> text)
    {
        if (text.TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]) text = string.Concat("'", text);
        return Verbatim(text);
    }

    /// <summary>The label that <see cref="Text"/> wrote as this cell.</summary>
    public static ReadOnlySpan<char> Unguard(ReadOnlySpan<char> cell) =>
        cell.StartsWith('\'') && cell.TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? cell[1..] : cell;

    /// <summary>A cell as another of our tables has it.</summary>
    public CsvWriter Verbatim(ReadOnlySpan<char> cell)
    {
        if (inRow) writer.Write(',');
        inRow = true;
        if (cell.ContainsAny(NeedQuotes)) writer.Write($"\"{cell.ToString().Replace("\"", "\"\"", StringComparison.Ordinal)}\"");
        else writer.Write(cell);
        return this;
    }

    /// <summary>A number; NaN is an empty cell.</summary>
    public CsvWriter Number(double number)
    {
        if (double.IsNaN(number)) return Verbatim([]);
        if (number != latest.Number && (number + 0.0).TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture))
            latest = (number, length);
        return Verbatim(digits.AsSpan(0, latest.Length));
    }

    public CsvWriter Date(DateOnly? date) => Verbatim(date?.ToString("O", CultureInfo.InvariantCulture));

    public void EndRow()
    {
        writer.Write('\n');
        inRow = false;
    }
}
