using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Cordon.Formats.ParquetFiles;

/// <summary>Parquet's encodings. Runs give positions in a dictionary; the others are turned into the bytes of the plain encoding.</summary>
internal static class ParquetEncodings
{
    public const int Plain = 0, OldDictionary = 2, RunLength = 3, Dictionary = 8;
    private const int Deltas = 5, DeltaLengths = 6, DeltaPrefixes = 7, SplitBytes = 9;

    /// <summary>Runs of one value alternate with groups of eight values of so many bits each.</summary>
    public static void ReadRuns(ReadOnlySpan<byte> bytes, int width, Span<int> values)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(width, 32);
        while (!values.IsEmpty)
        {
            var head = checked((int)ThriftRecord.Varint(ref bytes));
            var isRun = head % 2 == 0;
            var part = values[..(int)Math.Min(values.Length, isRun ? head / 2 : 8L * (head / 2))];
            ReadBits(bytes, width, isRun ? part[..Math.Min(1, part.Length)] : part);
            if (isRun && !part.IsEmpty) part.Fill(part[0]);
            values = values[part.Length..];
            if (!values.IsEmpty) bytes = bytes[(isRun ? (width + 7) / 8 : head / 2 * width)..];
        }
    }

    public static void ReadBits(ReadOnlySpan<byte> bytes, int width, Span<int> values)
    {
        var mask = (1UL << width) - 1;
        for (var (i, bit) = (0, 0L); i < values.Length; i++, bit += width)
        {
            var rest = bytes[(int)(bit >> 3)..];
            if (!BinaryPrimitives.TryReadUInt64LittleEndian(rest, out var bits)) bits = LastBytes(rest[..(((int)(bit & 7) + width + 7) / 8)]);
            values[i] = (int)(bits >> (int)(bit & 7) & mask);
        }

        static ulong LastBytes(ReadOnlySpan<byte> few)
        {
            var bits = 0UL;
            for (var i = 0; i < few.Length; i++) bits |= (ulong)few[i] << 8 * i;
            return bits;
        }
    }

    /// <summary>Bytes that follow their length.</summary>
    public static ReadOnlySpan<byte> TakeSized(scoped ref ReadOnlySpan<byte> bytes)
    {
        var taken = bytes.Slice(4, BinaryPrimitives.ReadInt32LittleEndian(bytes));
        bytes = bytes[(4 + taken.Length)..];
        return taken;
    }

    /// <param name="most">The bytes that may come of it.</param>
    public static ReadOnlySpan<byte> AsPlain(ReadOnlySpan<byte> bytes, int encoding, int count, ParquetField field, long most) => encoding switch
    {
        Plain or OldDictionary => bytes,
        Deltas when field.Type == Stored.Int64 => MemoryMarshal.AsBytes(ReadDeltas(ref bytes, count).AsSpan()),
        Deltas when field.Type == Stored.Int32 => MemoryMarshal.AsBytes(Array.ConvertAll(ReadDeltas(ref bytes, count), own => (int)own).AsSpan()),
        DeltaLengths or DeltaPrefixes => JoinTexts(bytes, count, encoding == DeltaPrefixes, areSized: field.Type == Stored.Bytes, most),
        SplitBytes => JoinStreams(bytes, count, field.Width),
        _ => throw new NotSupportedException(),
    };

    // A first value, then blocks of differences: the least, and what each has above it, in small blocks with a width each.
    private static long[] ReadDeltas(ref ReadOnlySpan<byte> bytes, int count)
    {
        var (perBlock, parts) = (checked((int)ThriftRecord.Varint(ref bytes)), checked((int)ThriftRecord.Varint(ref bytes)));
        if (ThriftRecord.Varint(ref bytes) != (ulong)count || perBlock < parts) throw new InvalidDataException();
        var values = new long[count];
        values[0] = ThriftRecord.Signed(ref bytes);
        for (var next = 1; next < count;)
        {
            var least = ThriftRecord.Signed(ref bytes);
            var widths = ThriftRecord.Take(ref bytes, parts);
            for (var (part, perPart) = (0, perBlock / parts); part < parts && next < count; part++)
            {
                int width = widths[part];
                ArgumentOutOfRangeException.ThrowIfGreaterThan(width, 64);
                var packed = ThriftRecord.Take(ref bytes, (int)Math.Min(bytes.Length, (long)perPart * width / 8));
                var (bits, held, at, mask) = (UInt128.Zero, 0, 0, (UInt128.One << width) - 1);
                for (var end = (int)Math.Min(count, (long)next + perPart); next < end; next++)
                {
                    for (; held < width; held += 8) bits |= (UInt128)packed[at++] << held;
                    (values[next], bits, held) = (unchecked(values[next - 1] + least + (long)(bits & mask)), bits >> width, held - width);
                }
            }
        }

        return values;
    }

    // A text may share its start with the one before. That start counts bytes, and may end within a letter.
    private static ReadOnlySpan<byte> JoinTexts(ReadOnlySpan<byte> bytes, int count, bool sharesStarts, bool areSized, long most)
    {
        var shared = sharesStarts ? ReadDeltas(ref bytes, count) : new long[count];
        var own = ReadDeltas(ref bytes, count);
        var size = checked(shared.Sum() + own.Sum() + (areSized ? 4L * count : 0));
        var plain = size <= most ? new byte[size] : throw new InvalidDataException();
        var (end, before) = (0, 0..0);
        for (var i = 0; i < count; i++)
        {
            if (areSized) BinaryPrimitives.WriteInt32LittleEndian(plain.AsSpan((end += 4) - 4), (int)(shared[i] + own[i]));
            plain.AsSpan(before)[..(int)shared[i]].CopyTo(plain.AsSpan(end));
            ThriftRecord.Take(ref bytes, (int)own[i]).CopyTo(plain.AsSpan(end + (int)shared[i]));
            before = end..(end += (int)(shared[i] + own[i]));
        }

        return plain;
    }

    // All first bytes of the values come first, then all second ones.
    private static byte[] JoinStreams(ReadOnlySpan<byte> bytes, int count, int width)
    {
        var plain = bytes[..checked(count * width)].ToArray();
        for (var place = 0; place < width; place++)
        {
            for (var i = 0; i < count; i++) plain[i * width + place] = bytes[place * count + i];
        }

        return plain;
    }
}
