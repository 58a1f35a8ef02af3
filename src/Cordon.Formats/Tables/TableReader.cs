using Cordon.Formats.Files;
using Cordon.Models;

namespace Cordon.Formats.Tables;

/// <summary>
/// Streams a user's table, from CSV, a workbook or Parquet, row by row. Columns are found by name, in any letter case; cells
/// come trimmed, and last until the next row.
/// </summary>
internal sealed partial class TableReader : IDisposable
{
    public const int Absent = -1;

    private readonly TableSource source;
    private readonly Rows rows;
    private readonly TableBody body;
    private readonly Conventions conventions;
    private readonly string[] columns, expected;
    private readonly (int Column, string[] Texts)[] filters;
    private readonly TotalRows totals;
    private string? flagged;

    private TableReader(TableSource source, Rows rows, string[] names, string[] roles)
    {
        expected = roles;
        var header = HeaderFinder.Find(rows, source.HeaderRow, names);
        (this.source, this.rows, columns, body) = (source, rows, header.Names, new TableBody(rows, header));
        (Header, conventions) = (new Location(source.Path, header.Line), new Conventions(source, body, header.Width));
        filters = source.Where.Count == 0 ? [] : [.. source.Where.Select(rule => (Require(rule.Key), rule.Value))];
        foreach (var role in source.Columns.Keys) Require(role);
        totals = new TotalRows(rows, body.FirstColumn, areData: rows.IsTidy || filters.Any(filter => filter.Column == body.FirstColumn));
    }

    /// <summary>The columns' names; one may be empty.</summary>
    public IReadOnlyList<string> Columns => columns;

    /// <summary>Where the header stands.</summary>
    public Location Header { get; }

    /// <summary>Where the current row stands.</summary>
    public Location Here => rows.Here;

    /// <summary>Sentences for the user on what was assumed so far: a sheet, a code page, rows taken as notes.</summary>
    public IEnumerable<string> Assumptions => body.Assumptions().Concat(totals.Assumptions()).Concat(new[] { flagged, Doubt }.OfType<string>());

    /// <summary>The one of the assumptions that may have changed values; null if none has.</summary>
    public string? Doubt => rows.Doubt;

    /// <summary>Whether the rows are the features of a map.</summary>
    public bool IsMap => rows is FeatureRows;

    /// <summary>The current row's cell; empty for an absent column.</summary>
    public ReadOnlySpan<char> this[int column] => rows[column];

    public static TableReader Open(string path) => Open(new TableSource(path));

    /// <param name="roles">Columns that the caller expects, which help to find the sheet, the separator and the header.</param>
    public static TableReader Open(TableSource source, params string[] roles)
    {
        string[] names =
            [.. roles.Concat(source.Columns.Keys).Concat(source.Where.Keys).Select(role => source.Columns.GetValueOrDefault(role, role)).Distinct()];
        return InputFiles.Owning(Rows.Open(source, names), rows => new TableReader(source, rows, names, roles));
    }

    /// <summary>The column that plays a role: the one mapped to it, else the one of that name.</summary>
    public int Find(string role) => Named(source.Columns.GetValueOrDefault(role, role));

    /// <summary>The first of these roles that a column is mapped to, or else that a column is named after.</summary>
    public string? RoleAmong(string[] roles) => Array.Find(roles, source.Columns.ContainsKey) ?? Array.Find(roles, role => Find(role) != Absent);

    /// <summary>The same table once more, from its first row.</summary>
    public TableReader Reopen() => Open(source, expected);

    /// <summary>The column with this name. Two of one name are an error only here, since no one may need either.</summary>
    public int Named(string name)
    {
        Predicate<string> fits = column => name.Equals(column, StringComparison.OrdinalIgnoreCase);
        if (!Array.Exists(columns, fits)) fits = column => ColumnNames.AreAlike(name, column);
        var first = Array.FindIndex(columns, fits);
        return first == Array.FindLastIndex(columns, fits) || name.Length == 0
            ? first
            : throw new InputException(Header, $"two columns are named {Spelling.Quote(columns[first])}", "Rename or remove one");
    }

    public int Require(string role)
    {
        if (Find(role) is var column and not Absent) return column;
        var name = source.Columns.GetValueOrDefault(role, role);
        var found = string.Join(", ", columns.Where(other => other.Length > 0).Take(12).Select(other => Spelling.Quote(other)));
        throw new InputException(
            Header,
            $"there is no column '{name}'",
            Spelling.Nearest(name, [.. columns.Where(other => other.Length < 100)]) is { } nearest
                ? $"Rename {Spelling.Quote(nearest)} if that is the one, or map it in the table's columns"
                : $"The header has {found}{(columns.Length > 12 ? " and more" : "")}. Add it, or give the table's columns or header_row");
    }

    /// <summary>Moves to the next row of data.</summary>
    public bool Read()
    {
        while (body.MoveNext())
        {
            if (filters.Length > 0 && !Array.TrueForAll(filters, filter => Holds(filter.Column, filter.Texts))) continue;
            if (!totals.Skips()) return true;
        }

        return false;
    }

    /// <summary>A cell that must not be empty.</summary>
    public ReadOnlySpan<char> Text(int column) => this[column] is { IsEmpty: false } text ? text : throw Empty(column);

    /// <summary>For a column of many rows and few values. <paramref name="read"/> must depend on that column's cell alone.</summary>
    public ColumnMemo<T> Memo<T>(int column, Func<T> read, Action<ReadOnlySpan<char>>? expect = null)
        where T : struct => new(rows, column, read, expect);

    public InputException Error(string problem, string remedy) => new(Here, problem, remedy);

    /// <summary>An error about a cell; <paramref name="problem"/> goes on from "'value' in column 'name'".</summary>
    public InputException Error(int column, string problem, string remedy) =>
        Error($"{Spelling.Quote(this[column])} in column {NameOf(column)} {problem}", remedy);

    public void Dispose()
    {
        conventions.Dispose();
        body.Dispose();
    }

    private InputException Empty(int column) => Error($"column {NameOf(column)} is empty", "Fill it");

    private string NameOf(int column) => (uint)column < (uint)columns.Length ? Spelling.Quote(columns[column]) : $"{column + 1}";

    private bool Holds(int column, string[] texts)
    {
        var cell = this[column];
        foreach (var text in texts)
        {
            if (AsKey(cell).Equals(AsKey(text), StringComparison.OrdinalIgnoreCase)) return true;
            if (text is "true" or "false" && WordValues.Flag(cell) == (text == "true")) return true;
        }

        return false;
    }
}
