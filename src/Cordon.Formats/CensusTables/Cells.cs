using Cordon.Formats.Files;
using Cordon.Formats.Tables;

namespace Cordon.Formats.CensusTables;

/// <summary>What the readers of census tables share.</summary>
internal static class Cells
{
    private const double LargestCount = 1e9;

    /// <summary>The column of a role that a table may lack, unless the recipe maps it.</summary>
    public static int Optional(this TableReader table, TableSource source, string role) =>
        source.Columns.ContainsKey(role) ? table.Require(role) : table.Find(role);

    public static double Count(this TableReader table, int column) => Number(table, column) switch
    {
        < 0 => throw table.Error(column, "is negative", "Give a count of 0 or more"),
        > LargestCount => throw table.Error(column, "is too large for a count", "Correct it"),
        var count => count,
    };

    /// <summary>A key that a recipe gives, spelled as <see cref="TableReader.Key"/> spells a cell.</summary>
    public static string AsKey(string text) =>
        text.Length > 0 && text.All(char.IsAsciiDigit) ? text.TrimStart('0').PadLeft(1, '0') : text;

    // Some exports end each line with a semicolon.
    private static double Number(TableReader table, int column) =>
        table[column] is [.. var digits, ';'] && TextValues.TryNumber(digits, out var number) ? number : table.Number(column);
}
