using Cordon.Formats.Files;
using Cordon.Models;

namespace Cordon.Formats.Tables;

/// <summary>Streams a user's table row by row. Columns are found by name, in any letter case; cells come trimmed.</summary>
internal sealed class TableReader : IDisposable
{
    public const int Absent = -1;

    private readonly TableSource source;
    private readonly Rows rows;
    private readonly string[] columns;

    private TableReader(TableSource source, Rows rows, string[] roles)
    {
        (this.source, this.rows) = (source, rows);
        columns = HeaderFinder.MoveToHeader(rows, source, roles);
        Header = Here;
        for (var column = 0; column < columns.Length; column++)
        {
            if (columns[column].Length > 0 && Named(columns[column]) < column)
                throw Error($"two columns are named {Spelling.Quote(columns[column])}", "Rename or remove one");
        }
    }

    public IReadOnlyList<string> Columns => columns;

    /// <summary>Where the header stands.</summary>
    public Location Header { get; }

    /// <summary>Where the current row stands.</summary>
    public Location Here => rows.Here;

    /// <summary>The current row's cell; empty for an absent column.</summary>
    public ReadOnlySpan<char> this[int column] => (uint)column < (uint)rows.Count ? rows[column] : [];

    public static TableReader Open(string path) => Open(new TableSource(path));

    /// <param name="roles">Columns that the caller expects, which help to find the header among title rows.</param>
    public static TableReader Open(TableSource source, params string[] roles)
    {
        var rows = Rows.Open(source);
        try
        {
            return new TableReader(source, rows, roles);
        }
        catch
        {
            rows.Dispose();
            throw;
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
        while (rows.MoveToContent())
        {
            var cells = rows.Count;
            if (cells != columns.Length && rows is CsvRows)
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

    public long Whole(int column) => Number(column) is var number && double.IsInteger(number) && Math.Abs(number) < 9e15
        ? (long)number
        : throw Error(column, "is not a whole number", "Write it as 1234");

    /// <summary>A cell to join tables on. Whole numbers lose their leading zeros and their ".0", so 1, 1.0 and 0001 are one key.</summary>
    public string Key(int column)
    {
        var text = Text(column);
        var digits = text.IndexOf('.') is > 0 and var point && !text[(point + 1)..].ContainsAnyExcept('0') ? text[..point] : text;
        if (digits.ContainsAnyExceptInRange('0', '9')) return text.ToString();
        return digits.TrimStart('0') is { IsEmpty: false } key ? key.ToString() : "0";
    }

    public bool Flag(int column) => this[column].ToString().ToLowerInvariant() switch
    {
        "true" or "yes" or "1" => true,
        "false" or "no" or "0" => false,
        _ => throw Error(column, "is neither yes nor no", "Write true or false"),
    };

    /// <summary>The Monday of an ISO week, written as 202039 or 2020-W39.</summary>
    public DateOnly Week(int column) =>
        int.TryParse(this[column].ToString().Replace("-", "").Replace("W", ""), out var code)
            && code is > 100_000 and < 999_900 && code % 100 >= 1 && code % 100 <= System.Globalization.ISOWeek.GetWeeksInYear(code / 100)
            ? System.Globalization.ISOWeek.ToDateOnly(code / 100, code % 100, DayOfWeek.Monday)
            : throw Error(column, "is not a week", "Write it as 2020-W39");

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

    public void Dispose() => rows.Dispose();
}
