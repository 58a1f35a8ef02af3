using System.IO.Compression;
using System.Security;
using System.Text;
using Cordon.Formats.Files;
using Parquet;
using Parquet.Schema;

namespace Cordon.Tests.Support;

/// <summary>A CSV sample, which has no quotes, saved again in other formats.</summary>
internal static class TableFiles
{
    public static byte[] Pack(string codec, byte[] content)
    {
        using var packed = new MemoryStream();
        using (Stream packer = codec switch
        {
            "gz" => new GZipStream(packed, CompressionLevel.Optimal),
            "zst" => new ZstdSharp.CompressionStream(packed),
            _ => K4os.Compression.LZ4.Streams.LZ4Stream.Encode(packed),
        })
        {
            packer.Write(content);
        }

        return packed.ToArray();
    }

    /// <summary>Numbers become numbers, 0001 one with a format of zeros, and HH:MM a part of a day with a time's format.</summary>
    public static byte[] Workbook(params (string Name, string Csv)[] sheets)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            var names = sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='s{i}'/>");
            var links = sheets.Select((_, i) => $"<Relationship Id='s{i}' Type='{Links}/worksheet' Target='worksheets/sheet{i}.xml'/>");
            Add("workbook.xml", $"<workbook {Main} xmlns:r='{Links}'><sheets>{string.Concat(names)}</sheets></workbook>");
            Add("_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"{string.Concat(links)}<Relationship Id='f' Type='{Links}/styles' Target='styles.xml'/></Relationships>");
            Add("styles.xml", $"<styleSheet {Main}><numFmts><numFmt numFmtId='164' formatCode='0000'/></numFmts>"
                + "<cellXfs><xf numFmtId='0'/><xf numFmtId='20'/><xf numFmtId='164'/></cellXfs></styleSheet>");
            foreach (var (i, (_, csv)) in sheets.Index())
            {
                var rows = Cells(csv).Select((row, line) => $"<row r='{line + 1}'>{string.Concat(row.Select(Cell))}</row>");
                Add($"worksheets/sheet{i}.xml", $"<worksheet {Main}><sheetData>{string.Concat(rows)}</sheetData></worksheet>");
            }

            void Add(string name, string xml)
            {
                var entry = zip.CreateEntry($"xl/{name}");
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using var part = entry.Open();
                part.Write(Encoding.UTF8.GetBytes(xml));
            }
        }

        return file.ToArray();
    }

    /// <summary>Columns of numbers become doubles, and those of true and false booleans. Row groups are small.</summary>
    public static byte[] Parquet(string csv, CompressionMethod codec = CompressionMethod.Snappy, bool dictionary = true, int groupRows = 3) =>
        Task.Run(async () =>
        {
            var rows = Cells(csv);
            var fields = rows[0].Select((name, column) => new DataField(name, TypeOf(rows.Skip(1).Select(row => row[column])), true)).ToArray();
            var options = new ParquetOptions { CompressionMethod = codec, CompressionLevel = CompressionLevel.Fastest };
            foreach (var field in fields.Where(field => dictionary && field.ClrType != typeof(bool)))
                options.ColumnEncodingHints[field.Name] = EncodingHint.Dictionary;
            using var file = new MemoryStream();
            await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), file, options))
            {
                foreach (var block in rows.Skip(1).Chunk(groupRows))
                {
                    using var group = writer.CreateRowGroup();
                    foreach (var (column, field) in fields.Index())
                    {
                        var cells = Array.ConvertAll(block, row => row[column].Length == 0 ? null : row[column]);
                        if (field.ClrType == typeof(double)) await group.WriteAsync<double>(field, Parsed(cells, double.Parse));
                        else if (field.ClrType == typeof(bool)) await group.WriteAsync<bool>(field, Parsed(cells, bool.Parse));
                        else await group.WriteAsync(field, cells);
                    }
                }
            }

            return file.ToArray();
        }).Result;

    private static ReadOnlyMemory<T?> Parsed<T>(string?[] cells, Func<string, T> parse)
        where T : struct => Array.ConvertAll(cells, cell => cell is null ? default(T?) : parse(cell));

    private static string[][] Cells(string csv) => [.. csv.TrimEnd('\n').Split('\n').Select(line => line.Split(','))];

    private static bool IsNumber(string cell) => cell is not ['0', >= '0' and <= '9', ..] && TextValues.TryNumber(cell, out _);

    private static Type TypeOf(IEnumerable<string> cells) =>
        cells.All(cell => cell == "" || IsNumber(cell)) ? typeof(double)
        : cells.All(cell => cell is "" or "true" or "false") ? typeof(bool)
        : typeof(string);

    private static string Cell(string text) =>
        text == "" ? "<c/>"
        : IsNumber(text) ? $"<c><v>{text}</v></c>"
        : text.Length == 4 && text.All(char.IsAsciiDigit) ? $"<c s='2'><v>{int.Parse(text)}</v></c>"
        : text is "true" or "false" ? $"<c t='b'><v>{(text == "true" ? 1 : 0)}</v></c>"
        : TextValues.TryClock(text, out var seconds) ? $"<c s='1'><v>{seconds / 86_400}</v></c>"
        : $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>";
}
