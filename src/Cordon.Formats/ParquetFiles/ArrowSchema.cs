using System.Buffers.Binary;
using Cordon.Formats.Files;

namespace Cordon.Formats.ParquetFiles;

/// <summary>Parquet keeps instants in UTC and no zone. Arrow's writers note the zones in a schema of their own, a FlatBuffer.</summary>
internal static class ArrowSchema
{
    public const string Key = "ARROW:schema";
    private const int Timestamp = 10;

    /// <summary>The zone's name, by column. A schema that cannot be read has none.</summary>
    public static Dictionary<string, string> TimeZones(string? base64)
    {
        try
        {
            return base64 is null ? [] : Read(Convert.FromBase64String(base64));
        }
        catch (Exception error) when (InputFiles.IsDamage(error))
        {
            return [];
        }
    }

    private static Dictionary<string, string> Read(byte[] bytes)
    {
        // The slots are those of Arrow's Message.fbs and Schema.fbs. A mark and a length come first.
        var message = Follow(Int(0) == -1 ? 8 : 4);
        var fields = Follow(Slot(Follow(Slot(message, 2)), 1));
        Dictionary<string, string> zones = [];
        for (var i = 0; i < Int(fields); i++)
        {
            var field = Follow(fields + 4 + 4 * i);
            if (Slot(field, 2) is > 0 and var kind && bytes[kind] == Timestamp && Slot(Follow(Slot(field, 3)), 1) is > 0 and var zone)
                zones[Text(Slot(field, 0))] = Text(zone);
        }

        return zones;

        int Int(int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(at));
        int Short(int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(at));
        int Follow(int at) => at + Int(at);
        string Text(int at) => System.Text.Encoding.UTF8.GetString(bytes, Follow(at) + 4, Int(Follow(at)));

        // Where a table's member lies; 0 if it has none.
        int Slot(int table, int slot) => table - Int(table) is var layout && 4 + 2 * slot < Short(layout)
            && Short(layout + 4 + 2 * slot) is > 0 and var offset ? table + offset : 0;
    }
}
