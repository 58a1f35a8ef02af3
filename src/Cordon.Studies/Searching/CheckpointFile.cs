using System.Buffers.Binary;
using System.Security.Cryptography;
using Cordon.Models;
using Cordon.Models.Runs;
using Cordon.Models.Search;

namespace Cordon.Studies.Searching;

/// <summary>What a checkpoint holds. As bytes it is a mark, the format's number, these contents, and the SHA-256 of all that.</summary>
/// <param name="Fingerprint">Of all in the study and its inputs that bears on the course of its searches.</param>
/// <param name="Finished">Whether the command reached its end.</param>
internal sealed record CheckpointFile(string Fingerprint, bool Finished, IReadOnlyList<(string Name, MemoryPart Part)> Parts)
{
    public const int Format = 1;

    private static ReadOnlySpan<byte> Mark => "CORDONCP"u8;

    /// <summary>Null if the bytes are damaged.</summary>
    public static CheckpointFile? Parse(byte[] bytes, string path)
    {
        var (start, end) = (Mark.Length + sizeof(int), bytes.Length - SHA256.HashSizeInBytes);
        if (end < start || !bytes.AsSpan().StartsWith(Mark) || !bytes.AsSpan(end).SequenceEqual(SHA256.HashData(bytes.AsSpan(0, end)))) return null;
        if (BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(Mark.Length)) is not Format and var format)
        {
            throw new InputException(
                new Location(path),
                $"this checkpoint has format {format}, and this version of Cordon reads {Format}",
                "Update Cordon, or add --restart to discard it");
        }

        using var reader = Bytes.Reader(bytes[start..end]);
        return new CheckpointFile(
            reader.ReadString(),
            reader.ReadBoolean(),
            reader.ReadEach(() => (reader.ReadString(), new MemoryPart(reader.ReadInt64(), reader.ReadArray<byte>()))));
    }

    public byte[] ToBytes()
    {
        var bytes = Bytes.Of(writer =>
        {
            writer.Write(Mark);
            writer.Write(Format);
            writer.Write(Fingerprint);
            writer.Write(Finished);
            writer.WriteEach(Parts, entry =>
            {
                writer.Write(entry.Name);
                writer.Write(entry.Part.LeastBudget);
                writer.WriteArray<byte>(entry.Part.Bytes);
            });
        });
        return [.. bytes, .. SHA256.HashData(bytes)];
    }
}
