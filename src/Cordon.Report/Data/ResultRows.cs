using System.Globalization;
using Cordon.Formats.Tables;
using nietras.SeparatedValues;

namespace Cordon.Report.Data;

/// <summary>The rows of a result table, stored or just computed, so that the page gets both through the same code.</summary>
internal abstract class ResultRows : IDisposable
{
    public abstract IReadOnlyList<string> Columns { get; }

    public static ResultRows Open(string path) => new Stored(TableReader.Open(path));

    public static ResultRows Of(Action<TextWriter> write)
    {
        using var text = new StringWriter();
        write(text);
        return new Fresh(Sep.New(',').Reader(options => options with { Unescape = true }).FromText(text.ToString()));
    }

    public abstract bool Read();

    public abstract int Require(string column);

    public ReadOnlySpan<char> Label(int column) => CsvWriter.Unguard(Cell(column));

    /// <summary>Null for a cell that is empty or holds no finite number.</summary>
    public abstract double? Number(int column);

    public abstract void Dispose();

    protected abstract ReadOnlySpan<char> Cell(int column);

    private sealed class Stored(TableReader table) : ResultRows
    {
        public override IReadOnlyList<string> Columns => table.Columns;

        public override bool Read() => table.Read();

        public override int Require(string column) => table.Require(column);

        public override double? Number(int column) => table.TryNumber(column, out var number) && double.IsFinite(number) ? number : null;

        public override void Dispose() => table.Dispose();

        protected override ReadOnlySpan<char> Cell(int column) => table[column];
    }

    private sealed class Fresh(SepReader table) : ResultRows
    {
        public override IReadOnlyList<string> Columns => table.Header.ColNames;

        public override bool Read() => table.MoveNext();

        public override int Require(string column) => table.Header.IndexOf(column);

        public override double? Number(int column) =>
            double.TryParse(Cell(column), CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

        public override void Dispose() => table.Dispose();

        protected override ReadOnlySpan<char> Cell(int column) => table.Current[column].Span.Trim();
    }
}
