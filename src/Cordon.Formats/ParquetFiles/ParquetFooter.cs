using System.Buffers.Binary;

namespace Cordon.Formats.ParquetFiles;

/// <summary>Where one column of one row group lies in its file.</summary>
internal sealed record ParquetChunk(int Codec, int Values, long Start, long PackedSize, long Size);

/// <param name="Chunks">Of the flat columns.</param>
internal sealed record ParquetGroup(int Rows, ParquetChunk[] Chunks);

/// <summary>The index at the end of a Parquet file. The fields' numbers here are those of the format's parquet.thrift.</summary>
internal sealed class ParquetFooter
{
    private const int Repeated = 2;

    public ParquetFooter(Stream file)
    {
        Span<byte> tail = stackalloc byte[8];
        file.Position = file.Length - tail.Length;
        file.ReadExactly(tail);
        if (!tail.EndsWith("PAR1"u8)) throw new InvalidDataException();
        var length = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        file.Position = file.Length - tail.Length - length;
        var stored = new byte[length];
        file.ReadExactly(stored);
        ReadOnlySpan<byte> bytes = stored;
        var index = new ThriftRecord(ref bytes);

        foreach (var entry in index.Records(5)) Metadata[entry.Text(1)] = entry.Text(2);
        var flat = FlatColumns(index.Records(2));
        var zones = ArrowSchema.TimeZones(Metadata.GetValueOrDefault(ArrowSchema.Key));
        Fields = [.. flat.Select(column => new ParquetField(column.Element, zones.GetValueOrDefault(column.Element.Text(4))))];
        HasNestedColumns = index.Records(2)[0].Size(5) > Fields.Length;
        Groups =
        [
            .. from rows in index.Records(4)
               let chunks = rows.Records(1)
               select new ParquetGroup(rows.Size(3), [.. flat.Select(column => ChunkOf(chunks[column.Leaf].Record(3)!))]),
        ];
        if (Groups.Sum(rows => (long)rows.Rows) < index.Number(3)) throw new InvalidDataException();
    }

    /// <summary>The columns that are no lists or records.</summary>
    public ParquetField[] Fields { get; }

    public bool HasNestedColumns { get; }

    public ParquetGroup[] Groups { get; }

    public Dictionary<string, string> Metadata { get; } = [];

    // The schema is a tree in the order of a walk, and a row group has a chunk for each leaf.
    private static List<(ThriftRecord Element, int Leaf)> FlatColumns(ThriftRecord[] schema)
    {
        List<(ThriftRecord, int)> flat = [];
        var (leaf, nestedLeft) = (0, 0L);
        foreach (var element in schema.Skip(1))
        {
            var children = element.Number(5) ?? 0;
            if (nestedLeft > 0) nestedLeft--;
            else if (children == 0 && element.Number(3) != Repeated) flat.Add((element, leaf));
            nestedLeft += children;
            if (children == 0) leaf++;
        }

        return flat;
    }

    private static ParquetChunk ChunkOf(ThriftRecord chunk)
    {
        var (data, dictionary) = (chunk.Number(9)!.Value, chunk.Number(11) ?? 0);
        var start = dictionary > 0 && dictionary < data ? dictionary : data;
        return new ParquetChunk(chunk.Size(4), chunk.Size(5), start, chunk.Number(7)!.Value, chunk.Number(6)!.Value);
    }
}
