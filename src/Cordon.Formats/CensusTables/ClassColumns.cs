using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.Synthesis;

namespace Cordon.Formats.CensusTables;

/// <summary>The counts by class in a table's row: one column for each class, or one class in each row beside a column "count".</summary>
internal sealed class ClassColumns
{
    private readonly TableReader table;
    private readonly ClassSource source;
    private readonly string role;
    private readonly Band limits;
    private readonly int label, count;
    private readonly Dictionary<string, Band> known = [];
    private readonly (Band Class, int Column)[] wide = [];

    /// <param name="role">"age" or "size".</param>
    /// <param name="limits">The values that a class may begin at.</param>
    /// <param name="taken">Columns that have another role.</param>
    public ClassColumns(TableReader table, ClassSource source, string role, Band limits, params int[] taken)
    {
        (this.table, this.source, this.role, this.limits) = (table, source, role, limits);
        (label, count) = (table.Find(role), table.Find("count"));
        if (label != TableReader.Absent)
        {
            count = table.Require("count");
            return;
        }

        var columns = source.Classes?.Select(entry => (Class: (Band?)entry.Value, Column: table.Require(entry.Key)))
            ?? table.Columns.Select((name, column) => (Class: ClassLabel.Parse(name), Column: column))
                .Where(found => !taken.Contains(found.Column) && found.Class is { } band && Fits(band));
        wide = [.. columns.Select(found => (Admit(table.Columns[found.Column], found.Class!.Value, found.Column), found.Column))];
        if (wide.Length == 0)
        {
            throw new InputException(
                table.Header, $"no column names a class of {role}",
                $"List them in the recipe, as classes = {{ \"header\" = \"1-4\" }}, or map the columns '{role}' and 'count'");
        }
    }

    /// <summary>The classes met so far, rising.</summary>
    public Band[] Classes => [.. known.Values.Distinct().OrderBy(band => band.From)];

    /// <summary>The current row's classes, each with the column of its count.</summary>
    public (Band Class, int Column)[] InRow()
    {
        if (label == TableReader.Absent) return wide;
        var text = table.Key(label);
        if (known.TryGetValue(text, out var band)) return [(band, count)];
        var found = source.Classes is null
            ? ClassLabel.Parse(text)
            : source.Classes.Where(entry => Cells.AsKey(entry.Key) == text).Select(entry => (Band?)entry.Value).FirstOrDefault();
        return found is null || text.StartsWith('-')
            ? throw table.Error(label, $"is no class of {role}", "List it in the recipe under classes, or leave its rows out with where")
            : [(Admit(text, found.Value, label), count)];
    }

    // A header such as total_2020 or age_2020_2021 is no class.
    private bool Fits(Band band) => band.From <= limits.To && (band.IsOpen || band.To <= 10L * limits.To);

    private Band Admit(string name, Band band, int column)
    {
        var (at, where) = label == TableReader.Absent
            ? (table.Header, $"column {Spelling.Quote(name)}")
            : (table.Here, $"{Spelling.Quote(name)} in column '{table.Columns[column]}'");
        band = band with { From = band.To >= limits.From ? Math.Max(band.From, limits.From) : band.From };
        if (!limits.Holds(band.From))
            throw new InputException(at, $"{where} is the class {band}, outside {limits}", "Correct it, or leave it out");
        foreach (var (otherName, other) in known)
        {
            if (!other.Overlaps(band)) continue;
            throw new InputException(
                at, $"{where} ({role} {band}) overlaps {Spelling.Quote(otherName)} ({other})",
                "Correct the classes, or list the ones to use in the recipe under classes");
        }

        return known[name] = band;
    }
}
