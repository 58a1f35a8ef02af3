using System.Buffers;
using Cordon.Formats.Files;
using static Cordon.Formats.ParquetFiles.ParquetEncodings;

namespace Cordon.Formats.ParquetFiles;

/// <summary>Reads the pages of one column of one row group into one buffer of values, and each row's position among them.</summary>
internal sealed class ParquetPages(ParquetField field, ParquetChunk chunk, long room)
{
    // Some writers leave a page's header out of the column's size.
    private const int Slack = 1024;

    private readonly int[] codes = new int[chunk.Values];
    private readonly ArrayBufferWriter<byte> fixedValues = new();
    private char[] text = field.Type == Stored.Boolean ? [.. "falsetrue"] : [];
    private int[] starts = field.Type == Stored.Boolean ? [0, 5, 9] : [0];
    private int entries = field.Type == Stored.Boolean ? 2 : 0, filled;

    public static ParquetColumn Read(Stream file, ParquetField field, ParquetChunk chunk)
    {
        file.Position = chunk.Start;
        var stored = new byte[Math.Min(chunk.PackedSize + Slack, file.Length - file.Position)];
        file.ReadExactly(stored);
        var pages = new ParquetPages(field, chunk, InputLimits.MostUnpacked(file.Length));
        for (ReadOnlySpan<byte> bytes = stored; pages.filled < chunk.Values;) pages.ReadPage(ref bytes);
        return field.Width > 0
            ? field.ColumnOf(pages.fixedValues.WrittenSpan, pages.codes)
            : ParquetColumn.OfTexts(pages.text, pages.starts, pages.codes);
    }

    private void ReadPage(ref ReadOnlySpan<byte> bytes)
    {
        var header = new ThriftRecord(ref bytes);
        var size = header.Size(2);
        var packed = ThriftRecord.Take(ref bytes, header.Size(3));
        if ((room -= size) < 0) throw new InvalidDataException();
        if (header.Record(7) is { } dictionary)
        {
            AddEntries(ParquetCodecs.Unpack(packed, size, chunk.Codec), dictionary.Size(1));
        }
        else if (header.Record(5) is { } page)
        {
            var values = ParquetCodecs.Unpack(packed, size, chunk.Codec);
            var levels = field.MayHaveGaps ? TakeSized(ref values) : [];
            ReadCodes(levels, values, page.Size(2), page.Size(1));
        }
        else if (header.Record(8) is { } second)
        {
            // In version 2 the levels come before what is packed.
            size -= ThriftRecord.Take(ref packed, second.Size(6)).Length;
            var levels = ThriftRecord.Take(ref packed, second.Size(5));
            var values = second.Number(7) == 0 ? packed : ParquetCodecs.Unpack(packed, size - levels.Length, chunk.Codec);
            ReadCodes(levels, values, second.Size(4), second.Size(1));
        }
    }

    // The levels say which rows have a value.
    private void ReadCodes(ReadOnlySpan<byte> levels, ReadOnlySpan<byte> bytes, int encoding, int rows)
    {
        var page = codes.AsSpan(filled, rows);
        if (field.MayHaveGaps) ReadRuns(levels, 1, page);
        var gaps = field.MayHaveGaps ? page.Count(0) : 0;
        var values = gaps == 0 ? page : new int[page.Length - gaps];
        filled += page.Length;
        if (!values.IsEmpty) ReadValues(bytes, encoding, values);
        if (values.ContainsAnyExceptInRange(0, Math.Max(0, entries - 1)) || (entries == 0 && !values.IsEmpty)) throw new InvalidDataException();
        for (int row = 0, next = 0; gaps > 0 && row < page.Length; row++) page[row] = page[row] == 0 ? ParquetColumn.Gap : values[next++];
    }

    private void ReadValues(ReadOnlySpan<byte> bytes, int encoding, Span<int> values)
    {
        if (encoding is OldDictionary or Dictionary)
        {
            ReadRuns(bytes[1..], bytes[0], values);
        }
        else if (field.Type == Stored.Boolean)
        {
            if (encoding == RunLength) ReadRuns(TakeSized(ref bytes), 1, values);
            else ReadBits(bytes, 1, values);
        }
        else
        {
            for (var i = 0; i < values.Length; i++) values[i] = entries + i;
            var plain = AsPlain(bytes, encoding, values.Length, field, room + bytes.Length);
            room -= Math.Max(0, plain.Length - bytes.Length);
            AddEntries(plain, values.Length);
        }
    }

    private void AddEntries(ReadOnlySpan<byte> bytes, int count)
    {
        if (field.Width == 0) AddTexts(bytes, count);
        else if (field.Type == Stored.Bytes) AddDecimals(bytes, count);
        else fixedValues.Write(bytes[..checked(count * field.Width)]);
        entries += count;
    }

    private void AddDecimals(ReadOnlySpan<byte> bytes, int count)
    {
        Span<byte> wide = stackalloc byte[ParquetField.DecimalWidth];
        for (var i = 0; i < count; i++)
        {
            var digits = TakeSized(ref bytes);
            wide.Fill(digits is [>= 0x80, ..] ? byte.MaxValue : default);
            digits.CopyTo(wide[^digits.Length..]);
            fixedValues.Write(wide);
        }
    }

    private void AddTexts(ReadOnlySpan<byte> bytes, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, bytes.Length / 4);
        var end = starts[entries];
        if (entries + count >= starts.Length) Array.Resize(ref starts, Math.Max(entries + count + 1, 2 * entries));
        if (end + bytes.Length - 4 * count > text.Length) Array.Resize(ref text, Math.Max(end + bytes.Length - 4 * count, 2 * end));
        for (var i = 1; i <= count; i++)
        {
            var own = text.AsSpan(end, System.Text.Encoding.UTF8.GetChars(TakeSized(ref bytes), text.AsSpan(end)));
            var trimmed = own.Trim();
            if (trimmed.Length < own.Length) trimmed.CopyTo(own);
            starts[entries + i] = end += trimmed.Length;
        }
    }
}
