using Cordon.Formats.Files;
using Cordon.Models;
using Parquet;
using Parquet.Schema;

namespace Cordon.Formats.Tables;

/// <summary>The rows of a Parquet file, after a row of its columns' names.</summary>
internal sealed class ParquetRows : Rows
{
    private readonly ParquetReader reader;
    private readonly DataField[] fields;
    private ParquetColumn[] columns = [];
    private int nextGroup, row, rows;

    private ParquetRows(string path, Stream file)
        : base(path)
    {
        reader = ParquetReader.CreateAsync(file, new ParquetOptions { TreatByteArrayAsString = true }, leaveStreamOpen: false).Result;
        fields = [.. reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
        Count = fields.Length;
    }

    public override ReadOnlySpan<char> this[int column] => Line == 1 ? fields[column].Name : columns[column].Text(row);

    public static Rows From(TableSource source)
    {
        var file = InputFiles.OpenRaw(source.Path);
        try
        {
            return new ParquetRows(source.Path, file);
        }
        catch (Exception error) when (InputFiles.IsDamage(error))
        {
            file.Dispose();
            throw InputFiles.Damaged(new Location(source.Path));
        }
    }

    public override bool MoveNext()
    {
        if (++Line == 1) return true;
        for (row++; row >= rows; nextGroup++)
        {
            if (nextGroup == reader.RowGroupCount) return false;
            using var group = reader.OpenRowGroupReader(nextGroup);
            (columns, row, rows) = ([.. fields.Select(field => ParquetColumn.Read(group, field))], 0, (int)group.RowCount);
        }

        return true;
    }

    public override void Rewind() => (Line, nextGroup, row, rows) = (0, 0, 0, 0);

    public override void Dispose() => reader.DisposeAsync().AsTask().Wait();
}
