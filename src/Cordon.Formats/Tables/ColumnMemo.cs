using System.Runtime.CompilerServices;
using Cordon.Formats.ParquetFiles;
using Cordon.Models.Numerics;

namespace Cordon.Formats.Tables;

/// <summary>Reads a column's cells, and where the file stores each distinct cell once, as Parquet does, reads it once too.</summary>
/// <param name="read">Reads the current row's cell.</param>
/// <param name="expect">Is shown cells that will probably be read soon.</param>
internal sealed class ColumnMemo<T>(Rows rows, int column, Func<T> read, Action<ReadOnlySpan<char>>? expect)
    where T : struct
{
    private readonly ParquetRows? coded = column < 0 ? null : rows as ParquetRows;
    private ParquetColumn? chunk;
    private int[] codes = [];
    private T?[] known = [];
    private T? ofAbsentColumn;
    private int group = -1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Value()
    {
        if (coded is null) return column < 0 ? ofAbsentColumn ??= read() : read();
        if (coded.Group != group) BeginGroup(coded);
        var code = codes[coded.Row];
        return code >= 0 && known[code] is { } value ? value : Learn(code);
    }

    private void BeginGroup(ParquetRows file)
    {
        chunk = file.ChunkOf(column);
        codes = chunk.Codes;
        group = file.Group;
        if (known.Length < chunk.Values) known = new T?[chunk.Values + chunk.Values / 4];
        else Array.Clear(known);
    }

    // Writers list a chunk's values in the order of their first rows.
    private T Learn(int code)
    {
        if (code < 0) return read();
        if (expect is not null && code + Cache.Ahead < chunk!.Values) expect(chunk.TextAt(code + Cache.Ahead));
        return (known[code] = read()).Value;
    }
}
