namespace Cordon.Formats.Tables;

/// <summary>The header of a page of a Parquet column, which is a record in Thrift's compact encoding.</summary>
internal sealed class ParquetPageHeader
{
    public const int Data = 0, Dictionary = 2, DataV2 = 3;
    private const int Deepest = 4;

    // The header's own numbers by their field, and those of its record for the kind of page.
    private readonly int[] outer = new int[8], inner = new int[8];

    /// <summary>Reads the header at the start of the bytes, and cuts it from them.</summary>
    public ParquetPageHeader(ref ReadOnlySpan<byte> bytes) => ReadRecord(ref bytes, 0);

    public int Kind => outer[1];

    public int Size => outer[2];

    public int PackedSize => outer[3];

    /// <summary>The page's values, gaps included.</summary>
    public int Count => inner[1];

    public int Encoding => inner[Kind == DataV2 ? 4 : 2];

    /// <summary>In a page of version 2, the bytes before the values, which are never packed.</summary>
    public int LevelsSize => Kind == DataV2 ? inner[5] : 0;

    public bool IsPacked => Kind != DataV2 || inner[7] != 2;

    public static ulong Varint(ref ReadOnlySpan<byte> bytes)
    {
        var (value, length) = (0UL, 0);
        do value |= (ulong)(bytes[length] & 0x7F) << 7 * length;
        while (bytes[length++] >= 0x80);
        bytes = bytes[length..];
        return value;
    }

    private void ReadRecord(ref ReadOnlySpan<byte> bytes, int depth)
    {
        for (var field = 0; ;)
        {
            var (step, type) = (bytes[0] >> 4, bytes[0] & 15);
            bytes = bytes[1..];
            if (type == 0) return;
            field = step > 0 ? field + step : (int)(Varint(ref bytes) >> 1);

            // Types 1 and 2 are true and false, 4 to 6 whole numbers, 8 bytes with their length, and 12 a record.
            var value = type is 1 or 2 ? type : type is 4 or 5 or 6 ? (int)(Varint(ref bytes) >> 1) : 0;
            if (type == 8 && (int)Varint(ref bytes) is var length) bytes = bytes[length..];
            else if (type == 12 && depth < Deepest) ReadRecord(ref bytes, depth + 1);
            else if (type is not (1 or 2 or 4 or 5 or 6)) throw new InvalidDataException();
            else if (depth < 2 && field is > 0 and < 8) (depth == 0 ? outer : inner)[field] = value;
        }
    }
}
