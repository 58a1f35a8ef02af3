using System.Text;
using Cordon.Formats.Files;
using Cordon.Models;
using ExcelDataReader;

namespace Cordon.Formats.Tables;

/// <summary>The rows of one sheet of a workbook.</summary>
internal sealed class SheetRows : Rows
{
    private const int MostRows = 1 << 20;
    private const long MostCells = 1 << 28;

    private readonly IExcelDataReader book;
    private readonly string? assumption;
    private readonly int sheet;
    private string?[] texts = [];

    private SheetRows(string path, Stream file, Func<SheetRows, int> choose, bool isAsked)
        : base(path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        book = ExcelReaderFactory.CreateReader(file);
        sheet = choose(this);
        Rewind();
        if (!isAsked && book.ResultsCount > 1)
            assumption = $"of its {book.ResultsCount} sheets, {Spelling.Quote(book.Name)} was read; the table's sheet setting names another";
    }

    public override string? Assumption => assumption;

    public override ReadOnlySpan<char> this[int column] => (uint)column < (uint)Count ? texts[column] ??= Shown(column) : [];

    public static Rows From(TableSource source, string[] names) => Open(source.Path, file =>
    {
        Workbook.Check(source.Path, file);
        return new SheetRows(
            source.Path, file, rows => source.Sheet is { } name ? rows.Named(name) : rows.Likeliest(names), source.Sheet is not null);
    });

    public override bool MoveNext()
    {
        if (book.FieldCount > InputLimits.MostColumns || book.RowCount > MostRows || (long)book.FieldCount * book.RowCount > MostCells)
            throw new InputException(new Location(Path), "the sheet reaches too far to be read", "Delete the stray cells far from the table");
        if (!Guarded(Path, book.Read)) return false;
        if (texts.Length < book.FieldCount) texts = new string[book.FieldCount];
        Array.Clear(texts);
        (Line, Count) = (Line + 1, book.FieldCount);
        return true;
    }

    public override bool TryStored(int column, out double number)
    {
        number = ((uint)column < (uint)Count ? book.GetValue(column) : null) switch { double real => real, int whole => whole, _ => double.NaN };
        return double.IsFinite(number);
    }

    public override Rows Reopen() => Open(Path, file => new SheetRows(Path, file, _ => sheet, isAsked: true));

    public override void Rewind() => Guarded(Path, () =>
    {
        book.Reset();
        for (var i = 0; i < sheet; i++) book.NextResult();
        return Line = 0;
    });

    public override void Dispose() => book.Dispose();

    private static Rows Open(string path, Func<Stream, Rows> make) =>
        InputFiles.Owning(InputFiles.OpenSeekable(path), file => Guarded(path, () => make(file)));

    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (InputFiles.IsDamage(error))
        {
            throw new InputException(
                new Location(path), "the workbook is damaged, cut short or locked by a password", "Copy it again, or save it without a password");
        }
    }

    private int Named(string wanted)
    {
        List<string> names = [];
        do
        {
            if (ColumnNames.AreAlike(book.Name, wanted)) return names.Count;
            names.Add(book.Name);
        }
        while (book.NextResult());

        return int.TryParse(wanted, out var number) && number >= 1 && number <= names.Count
            ? number - 1
            : throw new InputException(new Location(Path), $"there is no sheet {Spelling.Quote(wanted)}", Spelling.Suggest(wanted, names));
    }

    // The first visible sheet with the most of the names, and failing that with rows of several cells.
    private int Likeliest(string[] names)
    {
        var (best, most, index) = (0, (0, false, false), 0);
        do
        {
            Line = 0;
            var sample = HeaderFinder.Sample(this);
            var named = sample.Select(row => ColumnNames.Matches(row.Cells, names)).DefaultIfEmpty().Max();
            var score = (named, book.VisibleState is null or "visible", sample.Count(row => row.Filled > 1) > 1);
            if (score.CompareTo(most) > 0) (best, most) = (index, score);
            index++;
        }
        while (most != (names.Length, true, true) && book.NextResult());
        return best;
    }

    private string Shown(int column) => book.GetValue(column) switch
    {
        null => "",
        string text => Accents.Join(text.Trim()),
        bool flag => flag ? "true" : "false",
        // A code such as 0001 is a number with a format of zeros. A spreadsheet shows 15 digits.
        double number when double.IsInteger(number) =>
            number.ToString(book.GetNumberFormatString(column) is ['0', ..] format && format.All(digit => digit == '0') ? format : "0"),
        double number => number.ToString("G15"),
        TimeSpan span => TimeText.Write(span.TotalSeconds),
        // A time of day is a date on the first days of the workbook's calendar, of which there are two.
        DateTime moment when moment < new DateTime(1900, 1, 8) => TimeText.Write((moment - new DateTime(1899, 12, 31)).TotalSeconds),
        DateTime { Year: 1904, DayOfYear: < 8 } moment => TimeText.Write((moment - new DateTime(1904, 1, 1)).TotalSeconds),
        DateTime moment => TimeText.Write(moment),
        var other => $"{other}",
    };
}
