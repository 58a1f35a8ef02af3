using Cordon.Formats.Files;
using Cordon.Formats.Maps;
using Cordon.Models;

namespace Cordon.Formats.Tables;

/// <summary>A file's rows as they stand, with titles, header and notes. A cell is the trimmed text that a user would see.</summary>
internal abstract class Rows(string path) : IDisposable
{
    public string Path { get; } = path;

    /// <summary>The current row's line, from 1.</summary>
    public long Line { get; protected set; }

    /// <summary>The current row's number of cells.</summary>
    public int Count { get; protected set; }

    public Location Here => new(Path, Line);

    /// <summary>What stands between the cells, if the file is text.</summary>
    public virtual char? Separator => null;

    /// <summary>Whether the first row is sure to be the header, and all others data.</summary>
    public virtual bool IsTidy => false;

    /// <summary>A choice made in reading that the user should know of.</summary>
    public virtual string? Assumption => null;

    /// <summary>A whole warning, once a cell has been given that could mean something else.</summary>
    public virtual string? Doubt => null;

    public bool IsBlank
    {
        get
        {
            var column = 0;
            while (column < Count && this[column].IsEmpty) column++;
            return column == Count;
        }
    }

    /// <summary>The cell; empty past the row's end.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>Opens a file by what its first bytes say that it is.</summary>
    /// <param name="names">Columns to expect, which help to choose a separator or a sheet.</param>
    public static Rows Open(TableSource source, string[] names)
    {
        Span<byte> head = stackalloc byte[16];
        using (var stream = InputFiles.Open(source.Path)) head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        if (OtherKind(head) is { } kind) throw NoTable(new Location(source.Path), kind);

        var (isBook, isParquet) = (head is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..], head.StartsWith("PAR1"u8));
        if (head.Contains((byte)'{') && !isBook && !isParquet && BoundaryFile.IsOne(source.Path)) return FeatureRows.From(source);
        var idle = !isBook && source.Sheet is not null ? "sheet"
            : isParquet && source.HeaderRow is not null ? "header_row"
            : (isBook || isParquet) && source.Encoding is not null ? "encoding"
            : (isBook || isParquet) && source.Separator is not null ? "separator"
            : null;
        if (idle is not null)
        {
            throw new InputException(
                new Location(source.Path), $"{idle} has no meaning for {(isBook ? "a workbook" : isParquet ? "Parquet" : "a text file")}",
                "Remove it from the table's setting");
        }

        return isBook ? OpenSheet(source, names) : isParquet ? OpenParquet(source) : CsvRows.From(source, names);
    }

    public static InputException NoTable(Location at, string kind) =>
        new(at, $"this is {kind}, not a table", "Give a CSV, xlsx or Parquet file; a CSV may be packed as .gz, .zst or .lz4");

    public abstract bool MoveNext();

    /// <summary>The cell's number, if the file stores it as one and not as text.</summary>
    public virtual bool TryStored(int column, out double number)
    {
        number = 0;
        return false;
    }

    /// <summary>The same rows once more, from their start.</summary>
    public abstract Rows Reopen();

    /// <summary>Goes back to before the first row.</summary>
    public abstract void Rewind();

    public abstract void Dispose();

    /// <summary>Moves to the next row that is not empty.</summary>
    public bool MoveToContent()
    {
        while (MoveNext())
        {
            if (!IsBlank) return true;
        }

        return false;
    }

    public string[] ToArray()
    {
        var cells = new string[Count];
        for (var column = 0; column < cells.Length; column++) cells[column] = this[column].ToString();
        return cells;
    }

    // Methods of their own, so that reading a CSV never loads the libraries behind these two.
    private static Rows OpenSheet(TableSource source, string[] names) => SheetRows.From(source, names);

    private static Rows OpenParquet(TableSource source) => ParquetRows.From(source.Path);

    private static string? OtherKind(ReadOnlySpan<byte> head) =>
        head.StartsWith("%PDF"u8) ? "a PDF document"
        : head.StartsWith("SQLite format"u8) ? "an SQLite database"
        : head is [0x42, 0x5A, 0x68, _, 0x31, 0x41, ..] or [0xFD, 0x37, 0x7A, ..] or [0x37, 0x7A, 0xBC, ..] ? "a bzip2, xz or 7z archive"
        : null;
}
