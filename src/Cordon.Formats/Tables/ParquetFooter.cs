using System.Buffers.Binary;
using Cordon.Formats.Files;
using Parquet;

namespace Cordon.Formats.Tables;

/// <summary>Opens a Parquet file by the index at its end. Parquet.Net loops for ever on an index that runs past its own end.</summary>
internal static class ParquetFooter
{
    private const int Deepest = 16;
    private const int List = 9, Record = 12;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public static ParquetReader Open(Stream file)
    {
        Span<byte> tail = stackalloc byte[8];
        file.Position = file.Length - tail.Length;
        file.ReadExactly(tail);
        var length = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        file.Position = file.Length - tail.Length - length;
        var footer = new byte[length];
        file.ReadExactly(footer);
        ReadOnlySpan<byte> bytes = footer;
        Skip(ref bytes, Record, 0);

        // A well-formed index with a field of the wrong type can still lead the library astray.
        file.Position = 0;
        var opening = Task.Factory.StartNew(
            () => ParquetReader.CreateAsync(new StrictStream(file), leaveStreamOpen: false).GetAwaiter().GetResult(),
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return opening.Wait(Patience) ? opening.Result : throw new InvalidDataException();
    }

    // Passes over one value in Thrift's compact encoding, and fails if it is not all there.
    private static void Skip(ref ReadOnlySpan<byte> bytes, int type, int depth)
    {
        if (depth > Deepest || type is < 1 or 10 or 11 or > Record) throw new InvalidDataException();
        if (type is List or Record)
        {
            SkipMembers(ref bytes, type, depth + 1);
            return;
        }

        var number = type is 4 or 5 or 6 or 8 ? ParquetPageHeader.Varint(ref bytes) : 0;
        bytes = bytes[(type switch { 3 => 1, 7 => 8, 8 => checked((int)number), _ => 0 })..];
    }

    private static void SkipMembers(ref ReadOnlySpan<byte> bytes, int type, int depth)
    {
        while (true)
        {
            var (number, member) = ((ulong)(bytes[0] >> 4), bytes[0] & 15);
            bytes = bytes[1..];
            if (type == Record && member == 0) return;
            if (number == (type == List ? 15UL : 0)) number = ParquetPageHeader.Varint(ref bytes);

            // A boolean is part of a field's head, but a byte of its own in a list.
            for (var left = type == List ? number : 1; left > 0; left--) Skip(ref bytes, type == List && member is 1 or 2 ? 3 : member, depth);
            if (type == List) return;
        }
    }
}
