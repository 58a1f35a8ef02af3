using Cordon.Models;
using K4os.Compression.LZ4.Streams;

namespace Cordon.Formats.Files;

/// <summary>The content of a gzip, Zstandard or LZ4 file. Damage, a cut end and boundless expansion are input errors.</summary>
internal sealed class UnpackedStream(string path, FileStream file, Stream decoder) : ForwardStream
{
    private readonly long length = file.Length, most = InputLimits.MostUnpacked(file.Length);
    private long unpacked;

    /// <summary>The file unpacked, or the file itself when its first bytes name no archive.</summary>
    public static Stream Open(string path, FileStream file)
    {
        Span<byte> magic = stackalloc byte[4];
        magic = magic[..file.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false)];
        file.Position = 0;
        var decoder = magic switch
        {
            [0x1F, 0x8B, ..] => Gzip(file),
            [0x28, 0xB5, 0x2F, 0xFD] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18] => Zstandard(file),
            [0x04, 0x22, 0x4D, 0x18] => Lz4(file),
            _ => null,
        };
        return decoder is null ? file : new BufferedStream(new UnpackedStream(path, file, decoder), 1 << 16);
    }

    public override int Read(Span<byte> buffer)
    {
        int count;
        try
        {
            // LZ4's decoder gives nothing for an empty frame, as it does at the end.
            long before;
            do (before, count) = (file.Position, decoder.Read(buffer));
            while (count == 0 && file.Position > before && file.Position < length);
        }
        catch (Exception error) when (InputFiles.IsDamage(error))
        {
            throw InputFiles.Damaged(new Location(path), file.Position);
        }

        return (unpacked += count) <= most ? count : throw InputLimits.Expands(path);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            decoder.Dispose();
            file.Dispose();
        }

        base.Dispose(disposing);
    }

    // A method each, so that a codec's assembly loads only for a file that needs it.
#pragma warning disable CA1859
    private static Stream Gzip(Stream file) => new WholeGzip(file);

    private static Stream Zstandard(Stream file) => new ZstdSharp.DecompressionStream(file, checkEndOfStream: true);

    private static Stream Lz4(Stream file) => LZ4Stream.Decode(file);
#pragma warning restore CA1859
}
