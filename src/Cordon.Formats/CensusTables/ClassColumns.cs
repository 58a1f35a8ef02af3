using Cordon.Formats.Files;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Models.Synthesis;

namespace Cordon.Formats.CensusTables;

/// <summary>Where a row has the count of a class.</summary>
/// <param name="Sex">As far as the header tells.</param>
internal readonly record struct ClassCell(Band Class, int Column, Sex? Sex = null);

/// <summary>The counts by class in a table's row: one column for each class, or one class in each row beside a column "count".</summary>
internal sealed class ClassColumns
{
    private readonly TableReader table;
    private readonly ClassSource source;
    private readonly string role;
    private readonly Band limits;
    private readonly int label, count;
    private readonly ClassSet classes;
    private readonly ClassCell[] wide = [];

    /// <param name="role">"age" or "size".</param>
    /// <param name="limits">The values that a class may begin at.</param>
    /// <param name="key">The column of zones, which is no class.</param>
    /// <param name="sexes">Where headers may name a sex too.</param>
    public ClassColumns(
        TableReader table, ClassSource source, string role, Band limits, CensusNotes notes, int key = TableReader.Absent, SexWords? sexes = null)
    {
        (this.table, this.source, this.role, this.limits) = (table, source, role, limits);
        label = table.Find(role);
        count = AreColumns ? table.Find("count") : table.Require("count");
        classes = new ClassSet(AreColumns ? InHeader(key, sexes) : InRows(notes), role, limits, areListed: source.Classes is not null, notes);
        if (!AreColumns) return;

        // So that the order of the columns does not change the draws.
        wide = [.. classes.Kept.Values.OrderBy(cell => (cell.Sex, cell.Class.From))];
        if (wide.Length == 0)
        {
            throw new InputException(
                table.Header, $"no column names a class of {role}",
                $"List them in the recipe, as classes = {{ \"header\" = \"1-4\" }}, or map the columns '{role}' and 'count'");
        }
    }

    public bool AreColumns => label == TableReader.Absent;

    public bool AreBySex => wide.Any(cell => cell.Sex is not null);

    /// <summary>Rising.</summary>
    public Band[] Classes => [.. classes.Kept.Values.Select(cell => cell.Class).Distinct().OrderBy(band => band.From)];

    /// <summary>Those that hold a class's label or count.</summary>
    public int[] Columns => AreColumns ? [.. wide.Select(cell => cell.Column)] : [label, count];

    /// <summary>The column of labels; absent if the classes are columns.</summary>
    public int Label => label;

    /// <summary>The current row's classes; none for a row that sums others.</summary>
    public ClassCell[] InRow()
    {
        if (AreColumns) return wide;
        var text = table.Key(label);
        if (classes.Kept.TryGetValue(text, out var cell)) return [cell];
        return classes.PassedOver.Contains(text) || WordValues.NamesAll(text) || WordValues.NamesUnknown(text)
            ? []
            : throw table.Error(label, $"is no class of {role}", "List it in the recipe under classes, or leave its rows out with where");
    }

    private static double? CountIn(TableReader rows, int column) => rows.TryNumber(column, out var number, NumberKind.Count) ? number : null;

    private static Band? BandOf(string text) => ClassLabel.IsOpenWithoutNumber(text) ? ClassSet.Unnumbered : ClassLabel.Parse(text);

    private List<NamedClass> InHeader(int key, SexWords? sexes)
    {
        var columns = source.Classes?.Select(entry => (Class: (Band?)entry.Value, Column: table.Require(entry.Key)))
            ?? table.Columns.Select((name, column) => (Class: BandOf(name), Column: column))
                .Where(found => found.Column != key && found.Class is { } band && Fits(band) && !IsShare(table.Columns[found.Column]));
        ClassCell[] cells = [.. columns.Select(found => new ClassCell(found.Class!.Value, found.Column, sexes?.In(table.Columns[found.Column])))];

        // Columns for both sexes together repeat the others. And one sex's word alone may mean something else, as the m of "pop_m".
        var isBySex = cells.Any(cell => cell.Sex == Sex.Female) && cells.Any(cell => cell.Sex == Sex.Male);
        var found = cells
            .Where(cell => !isBySex || cell.Sex is not null || !cells.Any(other => other.Sex is not null && other.Class == cell.Class))
            .Select(cell => (Name: table.Columns[cell.Column], Cell: isBySex ? cell : cell with { Sex = null }))
            .Select(own => new NamedClass(own.Name, own.Cell, table.Header, $"column {Spelling.Quote(own.Name)}")).ToList();
        using var rows = table.Reopen();
        while (rows.Read()) found.ForEach(own => own.Add(CountIn(rows, own.Cell.Column)));
        return found;
    }

    private List<NamedClass> InRows(CensusNotes notes)
    {
        var (found, unknown) = (new OrderedDictionary<string, NamedClass?>(), 0.0);
        using var rows = table.Reopen();
        while (rows.Read())
        {
            if (rows[label].IsEmpty) continue;
            var text = rows.Key(label);
            if (!found.TryGetValue(text, out var own))
            {
                var band = source.Classes is null
                    ? BandOf(text)
                    : source.Classes.Where(entry => Cells.AsKey(entry.Key) == text).Select(entry => (Band?)entry.Value).FirstOrDefault();
                found[text] = own = band is null || text.StartsWith('-')
                    ? null
                    : new NamedClass(text, new ClassCell(band.Value, count), rows.Here, $"{Spelling.Quote(text)} in column '{rows.Columns[label]}'");
            }

            own?.Add(CountIn(rows, count));
            if (own is null && WordValues.NamesUnknown(text)) unknown += CountIn(rows, count) ?? 0;
        }

        if (unknown > 0) notes.Warn($"{table.Header}: rows of unknown {role} count {unknown:N0} in all, and are left out.");
        return [.. found.Values.OfType<NamedClass>()];
    }

    // A header such as total_2020 or age_2020_2021 is no class.
    private bool Fits(Band band) => band == ClassSet.Unnumbered || band.From <= limits.To && (band.IsOpen || band.To <= 10L * limits.To);

    // A column of shares beside the counts, whose header may end in a footnote's number.
    private bool IsShare(string header) =>
        header.Contains('%') && table.Columns.Any(other => !other.Contains('%') && ClassLabel.Parse(other) is { } band && Fits(band));
}
