using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.CensusTables;

/// <summary>Tables that give shares for the whole region. Their rows are added up, and a row with no counts is a heading or a note.</summary>
internal static class RegionTables
{
    /// <summary>The numbers of workers that a class of firms may begin at.</summary>
    public static Band FirmSizes => new(1, 100_000);

    public static (Band Size, double Firms)[] ReadFirms(ClassSource source, CensusNotes notes) => ReadClasses(source, "size", FirmSizes, notes);

    /// <summary>The sum of each class, rising.</summary>
    public static (Band Class, double Count)[] ReadClasses(ClassSource source, string role, Band limits, CensusNotes notes)
    {
        using var table = TableReader.Open(source.Table, role, "count");
        var classes = new ClassColumns(table, source, role, limits, notes, sexes: role == "age" ? new SexWords(null) : null);
        var sums = new Dictionary<Band, double>();
        while (table.Read())
        {
            var cells = classes.InRow();
            if (classes.AreColumns && cells.All(cell => table[cell.Column].IsEmpty)) continue;
            foreach (var (band, column, _) in cells) sums[band] = sums.GetValueOrDefault(band) + table.Count(column);
        }

        notes.Take(table);
        return sums.Values.Sum() > 0
            ? [.. sums.OrderBy(entry => entry.Key.From).Select(entry => (entry.Key, entry.Value))]
            : throw Empty(table);
    }

    /// <summary>The sum of each role's column.</summary>
    public static double[] ReadSums(TableSource source, string[] roles, CensusNotes notes)
    {
        using var table = TableReader.Open(source, roles);
        var (columns, sums) = (Array.ConvertAll(roles, table.Require), new double[roles.Length]);
        while (table.Read())
        {
            if (columns.All(column => table[column].IsEmpty)) continue;
            for (var i = 0; i < sums.Length; i++) sums[i] += table.Count(columns[i], NumberKind.Any);
        }

        notes.Take(table);
        return sums.Sum() > 0 ? sums : throw Empty(table);
    }

    private static InputException Empty(TableReader table) => new(table.Header, "no row has a count", "Fill the table, or correct where");
}
