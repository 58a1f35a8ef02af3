using System.IO.Compression;

namespace Cordon.Formats.Files;

/// <summary>
/// A gzip file's content, with an error unless all of the file was used. GZipStream alone ends in silence where a file is cut, unless a
/// process-wide switch was set before its first use; and at any byte between two members, which loses the second.
/// </summary>
internal sealed class WholeGzip : ForwardStream
{
    private readonly Feed feed;
    private readonly GZipStream decoder;

    public WholeGzip(Stream file) => decoder = new GZipStream(feed = new Feed(file), CompressionMode.Decompress);

    public override int Read(Span<byte> buffer) =>
        decoder.Read(buffer) is var count && (count > 0 || buffer.IsEmpty || feed.HasReachedPadding) ? count : throw new InvalidDataException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            decoder.Dispose();
            feed.Dispose();
        }

        base.Dispose(disposing);
    }

    // The decoder asks for more only once it has used all that it has, so a pause before the padding shows whether it got there.
    // After the file comes one more byte: a whole archive stops at that, and a cut one asks for yet more.
    private sealed class Feed(Stream file) : ForwardStream
    {
        private readonly long padding = StartOfPadding(file);
        private bool isPastEnd;

        public bool HasReachedPadding { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            HasReachedPadding = file.Position >= padding;
            var room = HasReachedPadding ? buffer : buffer[..(int)Math.Min(buffer.Length, padding - file.Position)];
            if (file.Read(room) is > 0 and var count) return count;
            if (isPastEnd) throw new EndOfStreamException();
            (isPastEnd, buffer[0]) = (true, 0xAA);
            return 1;
        }

        // Tapes fill their last block with zeros, and some transfers add a line end.
        private static long StartOfPadding(Stream file)
        {
            var tail = new byte[Math.Min(file.Length, 1 << 20)];
            file.Position = file.Length - tail.Length;
            file.ReadExactly(tail);
            file.Position = 0;
            return file.Length - tail.Length + tail.AsSpan().LastIndexOfAnyExcept("\0\r\n"u8) + 1;
        }
    }
}
