namespace Cordon.Formats.ParquetFiles;

/// <summary>A record in Thrift's compact encoding, in which Parquet writes its index and the headers of its pages. Fields go by number.</summary>
internal sealed class ThriftRecord
{
    private const int Deepest = 16;
    private const int True = 1, False = 2, Byte = 3, Int16 = 4, Int32 = 5, Int64 = 6, Double = 7, Binary = 8, List = 9, Set = 10, Struct = 12;

    private readonly Dictionary<long, object> fields = [];

    /// <summary>Reads the record at the start of the bytes, and cuts it from them.</summary>
    public ThriftRecord(ref ReadOnlySpan<byte> bytes, int depth = 0)
    {
        for (var field = 0L; Take(ref bytes, 1)[0] is not 0 and var head;)
        {
            var (step, type) = (head >> 4, head & 15);
            field = step > 0 ? field + step : Signed(ref bytes);

            // A boolean is part of a field's head, but a byte of its own in a list.
            fields[field] = type is True or False ? type == True ? 1L : 0L : Value(ref bytes, type, depth);
        }
    }

    public static ulong Varint(ref ReadOnlySpan<byte> bytes)
    {
        var (value, length) = (0UL, 0);
        do value |= (ulong)(bytes[length] & 0x7F) << 7 * length;
        while (bytes[length++] >= 0x80);
        bytes = bytes[length..];
        return value;
    }

    public static long Signed(ref ReadOnlySpan<byte> bytes) => Varint(ref bytes) is var zigzag ? (long)(zigzag >> 1) ^ -(long)(zigzag & 1) : 0;

    public static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> bytes, int count)
    {
        var taken = bytes[..count];
        bytes = bytes[count..];
        return taken;
    }

    /// <summary>A whole number; 1 or 0 for a boolean.</summary>
    public long? Number(int field) => (long?)fields.GetValueOrDefault(field);

    /// <summary>A number that must be there, and cannot be negative.</summary>
    public int Size(int field) => Number(field) is >= 0 and <= int.MaxValue and var size ? (int)size : throw new InvalidDataException();

    public string Text(int field) => System.Text.Encoding.UTF8.GetString((byte[]?)fields.GetValueOrDefault(field) ?? []);

    public ThriftRecord? Record(int field) => (ThriftRecord?)fields.GetValueOrDefault(field);

    public ThriftRecord[] Records(int field) => [.. ((List<object>?)fields.GetValueOrDefault(field) ?? []).Cast<ThriftRecord>()];

    private static object Value(ref ReadOnlySpan<byte> bytes, int type, int depth) => type switch
    {
        _ when depth > Deepest => throw new InvalidDataException(),
        True or False or Byte => (long)Take(ref bytes, 1)[0],
        Int16 or Int32 or Int64 => Signed(ref bytes),
        Double => Take(ref bytes, sizeof(double)).ToArray(),
        Binary when checked((int)Varint(ref bytes)) is var length => Take(ref bytes, length).ToArray(),
        List or Set => Items(ref bytes, depth + 1),
        Struct => new ThriftRecord(ref bytes, depth + 1),
        _ => throw new InvalidDataException(),
    };

    private static List<object> Items(ref ReadOnlySpan<byte> bytes, int depth)
    {
        var (head, items) = (Take(ref bytes, 1)[0], new List<object>());
        for (var left = head >> 4 == 15 ? Varint(ref bytes) : (ulong)(head >> 4); left > 0; left--) items.Add(Value(ref bytes, head & 15, depth));
        return items;
    }
}
