using Cordon.Formats.Files;
using Cordon.Models;
using nietras.SeparatedValues;

namespace Cordon.Formats.Tables;

/// <summary>Streams a user's table row by row. Columns are found by name, in any letter case; cells come trimmed.</summary>
internal sealed class TableReader : IDisposable
{
    public const int Absent = -1;

    private readonly string path;
    private readonly TableSource source;
    private readonly SepReader reader;
    private readonly string[] columns;
    private long line, nextLine = 1;

    private TableReader(TableSource source, SepReader reader)
    {
        (path, this.source, this.reader) = (source.Path, source, reader);
        if (!MoveToContent()) throw new InputException(new Location(path), "the file is empty", "Give a table with a header row");
        Header = Here;
        columns = new string[reader.Current.ColCount];
        for (var column = 0; column < columns.Length; column++)
        {
            columns[column] = this[column].ToString();
            if (columns[column].Length > 0 && Named(columns[column]) < column)
                throw Error($"two columns are named {Spelling.Quote(columns[column])}", "Rename or remove one");
        }
    }

    public IReadOnlyList<string> Columns => columns;

    /// <summary>Where the header stands.</summary>
    public Location Header { get; }

    /// <summary>Where the current row stands.</summary>
    public Location Here => new(path, line);

    /// <summary>The current row's cell; empty for an absent column.</summary>
    public ReadOnlySpan<char> this[int column] => column == Absent ? [] : reader.Current[column].Span.Trim();

    public static TableReader Open(string path) => Open(new TableSource(path));

    public static TableReader Open(TableSource source)
    {
        var path = source.Path;
        var text = InputFiles.OpenText(path);
        try
        {
            return new TableReader(
                source, Sep.Reader(options => options with { HasHeader = false, Unescape = true, DisableColCountCheck = true }).From(text));
        }
        catch (Exception error) when (error is InputException or InvalidDataException)
        {
            text.Dispose();
            throw error as InputException ?? InputFiles.Damaged(new Location(path));
        }
    }

    /// <summary>The column that plays a role: the one mapped to it, else the one of that name.</summary>
    public int Find(string role) => Named(source.Columns.GetValueOrDefault(role, role));

    private int Named(string name) => Array.FindIndex(columns, column => name.Equals(column, StringComparison.OrdinalIgnoreCase));

    public int Require(string name) => Find(name) is var column and not Absent
        ? column
        : throw new InputException(
            Header,
            $"there is no column '{name}'",
            Spelling.Nearest(name, columns) is { } nearest
                ? $"Rename {Spelling.Quote(nearest)} if that is the one"
                : "Add it to the header row");

    /// <summary>Moves to the next row that is not empty.</summary>
    public bool Read()
    {
        while (MoveToContent())
        {
            var cells = reader.Current.ColCount;
            if (cells != columns.Length)
            {
                throw Error(
                    $"this row has {cells} cells and the header has {columns.Length}",
                    "Mend the row; a cell that holds the separator needs quotes");
            }

            if (source.Where.Count == 0 || source.Where.All(rule => rule.Value.Contains(this[Require(rule.Key)].ToString()))) return true;
        }

        return false;
    }

    /// <summary>A cell that must not be empty.</summary>
    public ReadOnlySpan<char> Text(int column) =>
        this[column] is { IsEmpty: false } text ? text : throw Error($"column '{columns[column]}' is empty", "Fill it");

    public double Number(int column) =>
        TextValues.TryNumber(this[column], out var number) ? number : throw Error(column, "is not a number", "Write it as 1234.5");

    public DateOnly Date(int column) =>
        DateOnly.TryParseExact(this[column], "O", out var date) ? date : throw Error(column, "is not a date", "Write it as 2020-03-16");

    /// <summary>Whether the cell is empty, or says that it has no value.</summary>
    public bool IsMissing(int column) => this[column] is "" or "NA";

    /// <summary>A time of day, in seconds.</summary>
    public double Time(int column) =>
        TextValues.TryClock(this[column], out var seconds) ? seconds : throw Error(column, "is not a time", "Write it as HH:MM");

    public InputException Error(string problem, string remedy) => new(Here, problem, remedy);

    /// <summary>An error about a cell; <paramref name="problem"/> goes on from "'value' in column 'name'".</summary>
    public InputException Error(int column, string problem, string remedy) =>
        Error($"{Spelling.Quote(this[column])} in column '{columns[column]}' {problem}", remedy);

    public void Dispose() => reader.Dispose();

    private bool MoveToContent()
    {
        try
        {
            while (reader.MoveNext())
            {
                (line, nextLine) = (nextLine, nextLine + 1 + reader.Current.Span.Count('\n'));
                for (var column = 0; column < reader.Current.ColCount; column++)
                {
                    if (!this[column].IsEmpty) return true;
                }
            }

            return false;
        }
        catch (InvalidDataException)
        {
            throw InputFiles.Damaged(new Location(path));
        }
    }
}
