using System.Buffers;
using System.Buffers.Binary;
using Cordon.Formats.Files;
using Parquet.Meta;
using Parquet.Schema;

namespace Cordon.Formats.Tables;

/// <summary>
/// A column of texts, numbers or booleans in the usual encodings, read into one buffer. The library, which reads all other
/// columns, makes an array of each text, and knows no run-length booleans.
/// </summary>
/// <param name="numberSize">The bytes of one number; 0 for texts and booleans.</param>
internal sealed class ParquetPages(int rows, bool mayHaveGaps, bool isFlags, int numberSize) : ParquetColumn
{
    private const int Plain = 0, OldDictionary = 2, RunLength = 3, Dictionary = 8;
    private const int Gap = -1;

    // Each row's entry among the texts or numbers.
    private readonly int[] codes = new int[rows];
    private readonly ArrayBufferWriter<byte> numbers = new();
    private char[] text = isFlags ? [.. "falsetrue"] : [];
    private int[] starts = isFlags ? [0, 5, 9] : [0];
    private int entries = isFlags ? 2 : 0, filled;

    /// <summary>The column; null if it is of another type, codec or encoding.</summary>
    public static ParquetColumn? TryRead(Stream file, ColumnMetaData chunk, DataField field)
    {
        var isText = chunk.Type == Parquet.Meta.Type.BYTE_ARRAY && field is not DecimalDataField;
        var type = field is TimeDataField ? TypeCode.Empty : System.Type.GetTypeCode(field.ClrType);
        var size = type switch { TypeCode.Int32 or TypeCode.Single => 4, TypeCode.Int64 or TypeCode.Double => 8, _ => 0 };
        var isFlags = type == TypeCode.Boolean;
        if (!isText && !isFlags && size == 0) return null;
        if (chunk.Codec is not (CompressionCodec.UNCOMPRESSED or CompressionCodec.SNAPPY or CompressionCodec.ZSTD))
            return !isFlags || chunk.Encodings.Contains(Parquet.Meta.Encoding.PLAIN) ? null : throw new NotSupportedException();

        // Some writers leave a page's header out of the column's size.
        file.Position = chunk.DictionaryPageOffset is > 0 and var first && first < chunk.DataPageOffset ? first : chunk.DataPageOffset;
        var bytes = new byte[Math.Min(chunk.TotalCompressedSize + 1024, file.Length - file.Position)];
        file.ReadExactly(bytes);
        var column = new ParquetPages((int)chunk.NumValues, field.MaxDefinitionLevel > 0, isFlags, size);
        return !column.ReadPages(bytes, chunk.Codec, InputLimits.MostUnpacked(file.Length)) ? null : type switch
        {
            TypeCode.Int32 => OfNumbers<int>(column.numbers.WrittenSpan, column.codes),
            TypeCode.Int64 => OfNumbers<long>(column.numbers.WrittenSpan, column.codes),
            TypeCode.Single => OfNumbers<float>(column.numbers.WrittenSpan, column.codes),
            TypeCode.Double => OfNumbers<double>(column.numbers.WrittenSpan, column.codes),
            _ => column,
        };
    }

    public override int Code(int row) => codes[row];

    protected override ReadOnlySpan<char> TextAt(int position) =>
        codes[position] is var code and not Gap ? text.AsSpan(starts[code], starts[code + 1] - starts[code]) : [];

    private static ReadOnlySpan<byte> Unpack(ReadOnlySpan<byte> packed, int size, CompressionCodec codec)
    {
        if (codec == CompressionCodec.UNCOMPRESSED || size == 0) return packed;
        var bytes = GC.AllocateUninitializedArray<byte>(size);
        if (codec == CompressionCodec.SNAPPY) return bytes.AsSpan(0, Snappier.Snappy.Decompress(packed, bytes));
        using var zstd = new ZstdSharp.Decompressor();
        return bytes.AsSpan(0, zstd.Unwrap(packed, bytes));
    }

    // Runs of one value alternate with groups of eight values of so many bits each.
    private static void ReadRuns(ReadOnlySpan<byte> bytes, int width, Span<int> values)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(width, 31);
        while (!values.IsEmpty)
        {
            var head = checked((int)ParquetPageHeader.Varint(ref bytes));
            var isRun = head % 2 == 0;
            var part = values[..(int)Math.Min(values.Length, isRun ? head / 2 : 8L * (head / 2))];
            ReadBits(bytes, width, isRun ? part[..Math.Min(1, part.Length)] : part);
            if (isRun && !part.IsEmpty) part.Fill(part[0]);
            values = values[part.Length..];
            if (!values.IsEmpty) bytes = bytes[(isRun ? (width + 7) / 8 : head / 2 * width)..];
        }
    }

    private static void ReadBits(ReadOnlySpan<byte> bytes, int width, Span<int> values)
    {
        var (bits, held, next, mask) = (0UL, 0, 0, (1UL << width) - 1);
        foreach (ref var value in values)
        {
            for (; held < width; held += 8) bits |= (ulong)bytes[next++] << held;
            (value, bits, held) = ((int)(bits & mask), bits >> width, held - width);
        }
    }

    private static ReadOnlySpan<byte> TakeSized(scoped ref ReadOnlySpan<byte> bytes)
    {
        var taken = bytes.Slice(4, BinaryPrimitives.ReadInt32LittleEndian(bytes));
        bytes = bytes[(4 + taken.Length)..];
        return taken;
    }

    private bool ReadPages(ReadOnlySpan<byte> bytes, CompressionCodec codec, long room)
    {
        while (filled < codes.Length)
        {
            var page = new ParquetPageHeader(ref bytes);
            if ((room -= (uint)page.Size) < 0 || page.Count < 0) throw new InvalidDataException();
            if (page.Encoding is not (Plain or OldDictionary or Dictionary) && !(isFlags && page.Encoding == RunLength)) return false;
            var levels = bytes[..page.LevelsSize];
            var values = bytes[levels.Length..page.PackedSize];
            bytes = bytes[page.PackedSize..];
            if (page.IsPacked) values = Unpack(values, page.Size - levels.Length, codec);
            if (page.Kind == ParquetPageHeader.Data && mayHaveGaps) levels = TakeSized(ref values);
            if (page.Kind == ParquetPageHeader.Dictionary) AddEntries(values, page.Count);
            else ReadCodes(levels, values, page.Encoding, codes.AsSpan(filled, page.Count));
        }

        return true;
    }

    private void ReadCodes(ReadOnlySpan<byte> levels, ReadOnlySpan<byte> bytes, int encoding, Span<int> page)
    {
        if (mayHaveGaps) ReadRuns(levels, 1, page);
        var gaps = mayHaveGaps ? page.Count(0) : 0;
        var values = gaps == 0 ? page : new int[page.Length - gaps];
        filled += page.Length;
        if (!values.IsEmpty) ReadValues(bytes, encoding, values);
        if (values.ContainsAnyExceptInRange(0, Math.Max(0, entries - 1)) || (entries == 0 && !values.IsEmpty)) throw new InvalidDataException();
        for (int row = 0, next = 0; gaps > 0 && row < page.Length; row++) page[row] = page[row] == 0 ? Gap : values[next++];
    }

    private void ReadValues(ReadOnlySpan<byte> bytes, int encoding, Span<int> values)
    {
        if (encoding == RunLength)
        {
            ReadRuns(TakeSized(ref bytes), 1, values);
        }
        else if (encoding != Plain)
        {
            ReadRuns(bytes[1..], bytes[0], values);
        }
        else if (isFlags)
        {
            ReadBits(bytes, 1, values);
        }
        else
        {
            for (var i = 0; i < values.Length; i++) values[i] = entries + i;
            AddEntries(bytes, values.Length);
        }
    }

    private void AddEntries(ReadOnlySpan<byte> bytes, int count)
    {
        if (numberSize == 0)
        {
            AddTexts(bytes, count);
            return;
        }

        numbers.Write(bytes[..checked(count * numberSize)]);
        entries += count;
    }

    private void AddTexts(ReadOnlySpan<byte> bytes, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, bytes.Length / 4);
        var end = starts[entries];
        if (entries + count >= starts.Length) Array.Resize(ref starts, Math.Max(entries + count + 1, 2 * entries));
        if (end + bytes.Length - 4 * count > text.Length) Array.Resize(ref text, Math.Max(end + bytes.Length - 4 * count, 2 * end));
        for (var i = 0; i < count; i++)
        {
            var own = text.AsSpan(end, System.Text.Encoding.UTF8.GetChars(TakeSized(ref bytes), text.AsSpan(end)));
            var trimmed = own.Trim();
            if (trimmed.Length < own.Length) trimmed.CopyTo(own);
            starts[++entries] = end += trimmed.Length;
        }
    }
}
