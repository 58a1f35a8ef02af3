using System.Buffers.Binary;
using System.IO.Compression;

namespace Cordon.Formats.ParquetFiles;

/// <summary>Unpacks a page. Each codec has a method, so that its assembly loads only for a file that needs it.</summary>
internal static class ParquetCodecs
{
    private const int None = 0, Snappy = 1, Gzip = 2, Brotli = 4, OldLz4 = 5, Zstandard = 6, Lz4 = 7;

    public static ReadOnlySpan<byte> Unpack(ReadOnlySpan<byte> packed, int size, int codec)
    {
        if (codec == None || size == 0) return packed;
        var bytes = GC.AllocateUninitializedArray<byte>(size);
        var written = codec switch
        {
            Snappy => FromSnappy(packed, bytes),
            Gzip => FromGzip(packed, bytes),
            Brotli => FromBrotli(packed, bytes),
            OldLz4 => FromHadoopBlocks(packed, bytes) ?? FromLz4(packed, bytes),
            Zstandard => FromZstandard(packed, bytes),
            Lz4 => FromLz4(packed, bytes),
            _ => throw new NotSupportedException(),
        };
        return bytes.AsSpan(0, written);
    }

    private static int FromSnappy(ReadOnlySpan<byte> packed, byte[] bytes) => Snappier.Snappy.Decompress(packed, bytes);

    private static int FromLz4(ReadOnlySpan<byte> packed, Span<byte> bytes) => K4os.Compression.LZ4.LZ4Codec.Decode(packed, bytes);

    private static int FromBrotli(ReadOnlySpan<byte> packed, byte[] bytes) =>
        BrotliDecoder.TryDecompress(packed, bytes, out var written) ? written : throw new InvalidDataException();

    private static int FromGzip(ReadOnlySpan<byte> packed, byte[] bytes)
    {
        using var gzip = new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
        return gzip.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
    }

    private static int FromZstandard(ReadOnlySpan<byte> packed, byte[] bytes)
    {
        using var zstd = new ZstdSharp.Decompressor();
        return zstd.Unwrap(packed, bytes);
    }

    // Hadoop puts both sizes before each block. Other writers gave the same codec's number to a bare block.
    private static int? FromHadoopBlocks(ReadOnlySpan<byte> packed, byte[] bytes)
    {
        var written = 0;
        while (packed.Length >= 8)
        {
            var (size, length) = (BinaryPrimitives.ReadInt32BigEndian(packed), BinaryPrimitives.ReadInt32BigEndian(packed[4..]));
            if ((uint)length > packed.Length - 8 || size < 0 || FromLz4(packed.Slice(8, length), bytes.AsSpan(written)) != size) return null;
            written += size;
            packed = packed[(8 + length)..];
        }

        return packed.IsEmpty ? written : null;
    }
}
