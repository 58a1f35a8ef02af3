using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Cordon.Formats.Files;

/// <summary>
/// Text that names no encoding: UTF-8, and Windows-1252 wherever the bytes are no UTF-8 but read as a Western language.
/// Other bytes, which only the user can place, become <see cref="Unreadable"/>.
/// </summary>
internal sealed class DecodedText(Stream stream, byte[] bytes, int end) : TextReader
{
    /// <summary>A code that Unicode keeps for a program's own use, so no real text has it.</summary>
    public const char Unreadable = '\uFDD0';

    // How many bytes on each side of an odd one are looked at.
    private const int Context = 4;

    // Windows-1252 from 0x80 to 0x9F; the rest of it has Unicode's own numbers.
    private const string Western = "€\uFDD0‚ƒ„…†‡ˆ‰Š‹Œ\uFDD0Ž\uFDD0\uFDD0‘’“”•–—˜™š›œ\uFDD0žŸ";

    private readonly char[] chars = new char[bytes.Length];
    private int start, charStart, charEnd;
    private bool isLast;

    /// <summary>Whether a byte was read as Windows-1252 so far.</summary>
    public bool HasGuessed { get; private set; }

    /// <param name="declared">The encoding to use unless the file's first bytes show it to be Unicode.</param>
    public static TextReader Open(Stream stream, Encoding? declared)
    {
        var bytes = new byte[1 << 16];
        var count = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        var head = bytes.AsSpan(0, count);
        var hasUtf8Mark = head.StartsWith(Encoding.UTF8.Preamble);
        return (WideEncoding(head) ?? (hasUtf8Mark ? null : declared)) is { } encoding
            ? new StreamReader(new Resumed(bytes.AsMemory(0, count), stream), encoding, detectEncodingFromByteOrderMarks: false, 1 << 16)
            : new DecodedText(stream, bytes, count) { start = hasUtf8Mark ? 3 : 0 };
    }

    /// <summary>The encoding with this name or code page, if there is one.</summary>
    public static Encoding? Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var page = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        try
        {
            var found = int.TryParse(page, out var number) && number > 0 ? Encoding.GetEncoding(number) : Encoding.GetEncoding(name);
            return Encoding.GetEncoding(found.CodePage, EncoderFallback.ExceptionFallback, new DecoderReplacementFallback($"{Unreadable}"));
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public override int Peek() => Decode() ? chars[charStart] : -1;

    public override int Read() => Decode() ? chars[charStart++] : -1;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        if (!Decode()) return 0;
        var count = Math.Min(buffer.Length, charEnd - charStart);
        chars.AsSpan(charStart, count).CopyTo(buffer);
        charStart += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing) stream.Dispose();
        base.Dispose(disposing);
    }

    // Without a mark, UTF-16 shows in the zero byte that each digit, separator and line end has on one side.
    private static Encoding? WideEncoding(ReadOnlySpan<byte> head)
    {
        if (head is [0xFF, 0xFE, 0, 0, ..]) return Encoding.UTF32;
        if (head is [0, 0, 0xFE, 0xFF, ..]) return new UTF32Encoding(bigEndian: true, byteOrderMark: true);
        if (head is [0xFF, 0xFE, ..]) return Encoding.Unicode;
        if (head is [0xFE, 0xFF, ..]) return Encoding.BigEndianUnicode;
        var (pairs, little, big) = (Math.Min(head.Length / 2, 512), 0, 0);
        for (var i = 0; i < 2 * pairs; i += 2)
        {
            if (head[i] != 0 && head[i + 1] == 0) little++;
            if (head[i] == 0 && head[i + 1] != 0) big++;
        }

        return 4 * Math.Abs(little - big) <= pairs ? null : little > big ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    private bool Decode()
    {
        if (charStart < charEnd) return true;
        if (!isLast && end - start <= 2 * Context) Refill();
        var stop = isLast ? end : end - Context;
        (charStart, charEnd) = (0, 0);
        while (start < stop)
        {
            var status = Utf8.ToUtf16(bytes.AsSpan(start..stop), chars.AsSpan(charEnd), out var read, out var written, false, isLast);
            (start, charEnd) = (start + read, charEnd + written);
            if (status != OperationStatus.InvalidData) break;
            chars[charEnd++] = AsWestern(start++);
        }

        return charEnd > 0;
    }

    private void Refill()
    {
        var from = Math.Max(0, start - Context);
        bytes.AsSpan(from..end).CopyTo(bytes);
        (start, end) = (start - from, end - from);
        end += stream.ReadAtLeast(bytes.AsSpan(end), bytes.Length - end, throwOnEndOfStream: false);
        isLast = end < bytes.Length;
    }

    // Western words have an accent here and there. Other scripts give long runs of high bytes, and the Central European and
    // DOS code pages give signs such as ³ or ‚ in the middle of words.
    private char AsWestern(int at)
    {
        var (first, last) = (at, at);
        while (first > Math.Max(0, at - Context) && bytes[first - 1] >= 0x80) first--;
        while (last < Math.Min(end - 1, at + Context) && bytes[last + 1] >= 0x80) last++;
        var letter = bytes[at] < 0xA0 ? Western[bytes[at] - 0x80] : (char)bytes[at];
        var isInWord = at > 0 && at + 1 < end && char.IsAsciiLetter((char)bytes[at - 1]) && char.IsAsciiLetter((char)bytes[at + 1]);
        if (last - first >= 3 || (isInWord && !char.IsLetter(letter) && !"’‘´–—·…°\u00A0\u00AD".Contains(letter))) return Unreadable;
        HasGuessed = true;
        return letter;
    }

    private sealed class Resumed(ReadOnlyMemory<byte> head, Stream rest) : ForwardStream
    {
        public override int Read(Span<byte> buffer)
        {
            if (head.IsEmpty) return rest.Read(buffer);
            var count = Math.Min(head.Length, buffer.Length);
            head.Span[..count].CopyTo(buffer);
            head = head[count..];
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing) rest.Dispose();
            base.Dispose(disposing);
        }
    }
}
