using Cordon.Formats.ParquetFiles;

namespace Cordon.Formats.Tables;

/// <summary>Reads a column's cells, and where the file stores each distinct cell once, as Parquet does, reads it once too.</summary>
/// <param name="read">Reads the current row's cell.</param>
internal sealed class ColumnMemo<T>(Rows rows, int column, Func<T> read)
    where T : struct
{
    private readonly ParquetRows? coded = rows as ParquetRows;
    private ParquetColumn? chunk;
    private T?[] known = [];

    public T Value()
    {
        if (coded is null) return read();
        var (current, code) = coded.CodeOf(column);
        if (code < 0) return read();
        if (current != chunk) Array.Clear(known);
        if (code >= known.Length) Array.Resize(ref known, 2 * code + 1);
        chunk = current;
        return known[code] ??= read();
    }
}
