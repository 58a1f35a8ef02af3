namespace Cordon.Formats.Files;

/// <summary>
/// A seekable stream that fails on a step past its end. In a damaged file, Parquet.Net would otherwise go on for ever.
/// </summary>
internal sealed class StrictStream(Stream inner) : ForwardStream
{
    private readonly long length = inner.Length;

    public override bool CanSeek => true;

    public override long Length => length;

    public override long Position { get => inner.Position; set => inner.Position = value; }

    public override int ReadByte() => inner.ReadByte() is >= 0 and var value ? value : throw new EndOfStreamException();

    public override int Read(Span<byte> buffer) => inner.Read(buffer);

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) => new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    public override long Seek(long offset, SeekOrigin origin) =>
        inner.Seek(offset, origin) is var position && position <= length ? position : throw new EndOfStreamException();

    protected override void Dispose(bool disposing)
    {
        if (disposing) inner.Dispose();
        base.Dispose(disposing);
    }
}
