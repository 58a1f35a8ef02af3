using Cordon.Formats.Files;
using Cordon.Formats.Tables;
using Cordon.Models.People;

namespace Cordon.Formats.Writing;

internal static class CodedCsv
{
    public static void Write(CodedTable table, TextWriter writer, CancellationToken cancellation)
    {
        var csv = new CsvWriter(writer, table.Columns.Select(column => column.Name));
        var values = table.Columns.Select(column => column.Values).ToArray();
        foreach (var (codes, rows) in table.Blocks)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var row = 0; row < rows; row++)
            {
                for (var column = 0; column < values.Length; column++)
                {
                    var cell = codes[column][row] == AttributeColumn.Missing ? [] : values[column][codes[column][row]];
                    if (cell.StartsWith('-') && TextValues.TryNumber(cell, out _)) csv.Verbatim(cell);
                    else csv.Text(cell);
                }

                csv.EndRow();
            }
        }
    }
}
