using System.Text.RegularExpressions;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Tables;

/// <summary>People and the cases among them, with their attributes. Rows with equal attributes are summed into one.</summary>
internal sealed partial record CaseTable(AttributeTable Attributes, double[] Cases, double[] People)
{
    // The middle of an open class such as 80+ is a guess.
    private const int OpenClassYears = 10;

    /// <param name="people">A column of counts. Without it each row is one person, and a case or not.</param>
    /// <param name="wanted">The attributes to read, as far as the table has them.</param>
    public static CaseTable Read(TableSource source, string cases, string people, string[] wanted)
    {
        using var table = TableReader.Open(source, cases);
        var (ill, all) = (table.Require(cases), source.Columns.ContainsKey(people) ? table.Require(people) : table.Find(people));
        var (columns, ids, kinds, sums) = (Columns(table, wanted), new LabelIndex(), new LabelIndex(), new List<(double Cases, double People)>());
        while (table.Read())
        {
            var (count, size) = all == TableReader.Absent
                ? (table.Flag(ill) ? 1 : 0, 1)
                : (table.Number(ill, NumberKind.Count), table.Number(all, NumberKind.Count));
            if (count < 0 || count > size) throw table.Error(ill, $"is no count of cases among {size} people", "Correct the row");
            if (size == 0) continue;
            var cells = Array.ConvertAll(columns, column => Cell(table, column.Index, column.Builder.Name));
            var kind = kinds.Intern(string.Join('\n', cells));
            if (kind == sums.Count)
            {
                ids.Intern($"{table.Here}");
                sums.Add(default);
                foreach (var (column, cell) in columns.Zip(cells)) column.Builder.Set(kind, cell);
            }

            sums[kind] = (sums[kind].Cases + count, sums[kind].People + size);
        }

        if (sums.Count == 0) throw new InputException(table.Header, "the table has no rows with people", "Add some, or check `where`");
        return new CaseTable(Build("row", ids, columns), [.. sums.Select(sum => sum.Cases)], [.. sums.Select(sum => sum.People)]);
    }

    /// <summary>A table with one row for each key.</summary>
    public static AttributeTable ReadKeyed(TableSource source, string key, string[] wanted)
    {
        using var table = TableReader.Open(source, key);
        var (id, columns, ids) = (table.Require(key), Columns(table, wanted), new LabelIndex());
        while (table.Read())
        {
            var row = ids.Count;
            if (ids.Intern(table.Key(id)) < row) throw table.Error(id, "stands in an earlier row too", "Give each one row");
            foreach (var (index, builder) in columns) builder.Set(row, Cell(table, index, builder.Name));
        }

        return Build(key, ids, columns);
    }

    private static (int Index, AttributeBuilder Builder)[] Columns(TableReader table, string[] wanted) =>
        [.. wanted.Distinct().Select(name => (Index: table.Find(name), new AttributeBuilder(name)))
            .Where(column => column.Index != TableReader.Absent)];

    private static AttributeTable Build(string noun, LabelIndex ids, (int Index, AttributeBuilder Builder)[] columns) =>
        new(noun, ids.ToLabels(), [.. columns.Select(column => column.Builder.Build(ids.Count))]);

    // An age class stands for the mean of its whole years.
    private static string Cell(TableReader table, int column, string name)
    {
        var text = table.Attribute(column).ToString();
        if (name != Population.AgeName || AgeClass().Match(text) is not { Success: true } match) return text;
        var from = int.Parse(match.Groups["from"].ValueSpan);
        return $"{(from + (match.Groups["to"].Success ? int.Parse(match.Groups["to"].ValueSpan) : from + OpenClassYears - 1)) / 2.0}";
    }

    [GeneratedRegex(@"^(?<from>[0-9]{1,3}) *(?:\+|[-–] *(?<to>[0-9]{1,3}))$")]
    private static partial Regex AgeClass();
}
