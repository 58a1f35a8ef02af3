using Cordon.Formats.Files;
using Cordon.Formats.ParquetFiles;
using Cordon.Models;

namespace Cordon.Formats.Tables;

/// <summary>
/// The rows of a Parquet file, after a row of its columns' names. A column is unpacked when it is first asked for, and from then on
/// one row group ahead, while the caller is busy with this one.
/// </summary>
internal sealed class ParquetRows : Rows
{
    private const int BytesPerCell = 8;

    private readonly Stream file;
    private readonly ParquetFooter footer;
    private readonly ParquetField[] fields;
    private readonly Lock fileInUse = new();
    private ParquetColumn?[] columns;
    private Task<ParquetColumn?[]>? ahead;
    private int group = -1, row, rows;

    private ParquetRows(string path, Stream file)
        : base(path)
    {
        this.file = file;
        footer = new ParquetFooter(file);
        fields = footer.Fields;
        (Count, columns) = (fields.Length, new ParquetColumn[fields.Length]);
        if (Count > InputLimits.MostColumns) throw InputLimits.TooWide(new Location(path));
        if (int.TryParse(footer.Metadata.GetValueOrDefault(PopulationFormat.ParquetKey), out var format)) PopulationFormat.RequireKnown(format, path);

        var unpacked = footer.Groups.Sum(group => group.Chunks.Sum(chunk => (double)Math.Max(0, chunk.Size)));
        var cells = footer.Groups.Sum(group => (double)group.Rows) * Count;
        if (Math.Max(unpacked, cells * BytesPerCell) > InputLimits.MostUnpacked(file.Length)) throw InputLimits.Expands(path);
    }

    /// <summary>The current row group.</summary>
    public int Group => group;

    /// <summary>The current row within it.</summary>
    public int Row => row;

    public override bool IsTidy => true;

    public override string? Assumption => footer.HasNestedColumns ? "its columns of lists and records were left out" : null;

    public override string? Doubt => Array.Find(fields, column => column.HasShownUtc) is { } instants
        ? $"{Path}: column {Spelling.Quote(instants.Name)} has instants without a known time zone, and is read in UTC, so a local midnight "
            + "may fall on another day. Save it as dates, or as times without a zone."
        : null;

    public override ReadOnlySpan<char> this[int column] =>
        (uint)column >= (uint)Count ? [] : Line == 1 ? fields[column].Name : (columns[column] ?? Load(column)).Text(row);

    public static Rows From(string path) => InputFiles.Owning(InputFiles.OpenSeekable(path), file =>
    {
        try
        {
            return new ParquetRows(path, file);
        }
        catch (Exception error) when (InputFiles.IsDamage(error))
        {
            throw Damaged(new Location(path), "the Parquet file's index, at its end,");
        }
    });

    public override bool MoveNext()
    {
        if (++Line == 1) return true;
        for (row++; row >= rows; (row, rows) = (0, footer.Groups[group].Rows))
        {
            if (++group >= footer.Groups.Length) return false;
            (columns, ahead) = (ahead?.Result ?? new ParquetColumn[Count], null);
        }

        // By the second row the caller has shown which columns it wants.
        if (row == 1 && group + 1 < footer.Groups.Length) LookAhead(group + 1, [.. columns.Select(column => column is not null)]);
        return true;
    }

    public override bool TryStored(int column, out double number)
    {
        number = (uint)column < (uint)Count ? (columns[column] ?? Load(column)).Number(row) : double.NaN;
        return double.IsFinite(number);
    }

    /// <summary>The current row group's part of a column.</summary>
    public ParquetColumn ChunkOf(int column) => columns[column] ?? Load(column);

    public override Rows Reopen() => From(Path);

    public override void Rewind()
    {
        ahead?.Wait();
        (Line, group, row, rows, ahead) = (0, -1, 0, 0, null);
    }

    public override void Dispose()
    {
        Rewind();
        file.Dispose();
    }

    private static InputException Damaged(Location at, string what) =>
        new(at, $"{what} is damaged, cut short or of a kind that cannot be read", "Copy the file again, or save it as CSV");

    private ParquetColumn Load(int column) =>
        columns[column] = Unpack(group, column) ?? throw Damaged(Here, $"column {Spelling.Quote(fields[column].Name)}");

    // A damaged column stays null here, and is reported when its rows are reached.
    private void LookAhead(int next, bool[] wanted) => ahead = Task.Factory.StartNew(
        () => wanted.Select((isWanted, column) => isWanted ? Unpack(next, column) : null).ToArray(),
        CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private ParquetColumn? Unpack(int number, int column)
    {
        using var turn = fileInUse.EnterScope();
        try
        {
            var (count, chunks) = footer.Groups[number];
            return chunks[column].Values != count ? null : ParquetPages.Read(file, fields[column], chunks[column]);
        }
        catch (Exception error) when (InputFiles.IsDamage(error))
        {
            return null;
        }
    }
}
