using Cordon.Formats.Files;
using Cordon.Models;
using nietras.SeparatedValues;

namespace Cordon.Formats.Tables;

/// <summary>The rows of a text table.</summary>
internal sealed class CsvRows(TableSource source) : Rows(source.Path)
{
    private SepReader reader = Start(source);
    private long nextLine = 1;

    public override ReadOnlySpan<char> this[int column] => reader.Current[column].Span.Trim();

    public override bool MoveNext()
    {
        if (!reader.MoveNext()) return false;
        (Line, nextLine, Count) = (nextLine, nextLine + 1 + reader.Current.Span.Count('\n'), reader.Current.ColCount);
        return true;
    }

    public override void Rewind()
    {
        reader.Dispose();
        (reader, nextLine) = (Start(source), 1);
    }

    public override void Dispose() => reader.Dispose();

    private static SepReader Start(TableSource source) => source.Sheet is not null
        ? throw new InputException(new Location(source.Path), "only a workbook has sheets", "Remove sheet")
        : Sep.Reader(options => options with { HasHeader = false, Unescape = true, DisableColCountCheck = true })
            .From(InputFiles.OpenText(source.Path));
}
