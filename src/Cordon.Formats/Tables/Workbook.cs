using System.IO.Compression;
using Cordon.Formats.Files;
using Cordon.Models;

namespace Cordon.Formats.Tables;

/// <summary>Checks the zip archive that an xlsx file is. The libraries that unpack it check neither sizes nor checksums.</summary>
internal static class Workbook
{
    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(value => CrcOf((uint)value))];

    public static void Check(string path, Stream file)
    {
        var isZip = file.ReadByte() == 'P';
        file.Position = 0;
        if (!isZip) return;

        using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        if (!archive.Entries.Any(entry => entry.Name.StartsWith("workbook.", StringComparison.OrdinalIgnoreCase)))
            throw Rows.NoTable(new Location(path), "a zip archive with no Excel workbook in it");
        if (archive.Entries.Sum(entry => (double)entry.Length) > InputLimits.MostUnpacked(file.Length)) throw InputLimits.Expands(path);
        var buffer = new byte[1 << 16];
        foreach (var entry in archive.Entries)
        {
            using var content = entry.Open();
            var crc = uint.MaxValue;
            for (int count; (count = content.Read(buffer)) > 0;)
            {
                foreach (var value in buffer.AsSpan(0, count)) crc = CrcTable[(byte)(crc ^ value)] ^ crc >> 8;
            }

            if (~crc != entry.Crc32) throw InputFiles.Damaged(new Location(path), file.Position);
        }

        file.Position = 0;
    }

    private static uint CrcOf(uint value)
    {
        for (var bit = 0; bit < 8; bit++) value = value >> 1 ^ (value & 1) * 0xEDB88320;
        return value;
    }
}
