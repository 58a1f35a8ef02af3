using Cordon.Formats.Files;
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

    public virtual Location Here => new(Path, Line);

    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>Opens a file by what its first bytes say that it is.</summary>
    public static Rows Open(TableSource source)
    {
        Span<byte> magic = stackalloc byte[4];
        using (var stream = InputFiles.Open(source.Path)) magic = magic[..stream.ReadAtLeast(magic, 4, throwOnEndOfStream: false)];
        if (magic is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0]) return SheetRows.From(source);
        return magic.SequenceEqual("PAR1"u8) ? ParquetRows.From(source) : new CsvRows(source);
    }

    public abstract bool MoveNext();

    /// <summary>Goes back to before the first row.</summary>
    public abstract void Rewind();

    public abstract void Dispose();

    /// <summary>Moves to the next row that is not empty.</summary>
    public bool MoveToContent()
    {
        while (MoveNext())
        {
            for (var column = 0; column < Count; column++)
            {
                if (!this[column].IsEmpty) return true;
            }
        }

        return false;
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];
}
