using System.Text;
using Cordon.Formats.Files;
using Cordon.Models;
using ExcelDataReader;

namespace Cordon.Formats.Tables;

/// <summary>The rows of one sheet of a workbook.</summary>
internal sealed class SheetRows : Rows
{
    private readonly IExcelDataReader book;
    private readonly int sheet;
    private string[] cells = [];

    private SheetRows(TableSource source, Stream file)
        : base(source.Path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        book = ExcelReaderFactory.CreateReader(file);
        List<string> names = [book.Name];
        while (book.NextResult()) names.Add(book.Name);
        sheet = source.Sheet is null ? 0 : names.FindIndex(name => name.Trim().Equals(source.Sheet, StringComparison.OrdinalIgnoreCase));
        if (sheet < 0 && int.TryParse(source.Sheet, out var number) && number <= names.Count) sheet = number - 1;
        if (sheet < 0) throw new InputException(Here, $"there is no sheet '{source.Sheet}'", Spelling.Suggest(source.Sheet!, names));
        Rewind();
    }

    public override ReadOnlySpan<char> this[int column] => cells[column];

    public static Rows From(TableSource source)
    {
        var file = InputFiles.OpenRaw(source.Path);
        try
        {
            return new SheetRows(source, file);
        }
        catch (Exception error)
        {
            file.Dispose();
            throw error as InputException ?? InputFiles.Damaged(new Location(source.Path));
        }
    }

    public override bool MoveNext()
    {
        if (!book.Read()) return false;
        cells = [.. Enumerable.Range(0, book.FieldCount).Select(column => book.GetValue(column) switch
        {
            DateTime moment => moment.ToString(moment.Year < 1900 ? "HH:mm:ss" : "yyyy-MM-dd"),
            var value => $"{value}".Trim(),
        })];
        (Line, Count) = (Line + 1, cells.Length);
        return true;
    }

    public override void Rewind()
    {
        book.Reset();
        for (var i = 0; i < sheet; i++) book.NextResult();
        Line = 0;
    }

    public override void Dispose() => book.Dispose();
}
