using Cordon.Formats.Tables;

namespace Cordon.Formats.CensusTables;

/// <summary>What the readers of census tables share.</summary>
internal static class Cells
{
    private const double LargestCount = 1e9;

    public static double Count(this TableReader table, int column, NumberKind kind = NumberKind.Count) => table.Number(column, kind) switch
    {
        < 0 => throw table.Error(column, "is negative", "Give a count of 0 or more"),
        > LargestCount => throw table.Error(column, "is too large for a count", "Correct it"),
        var count => count,
    };

    /// <summary>A key that a recipe gives, spelled as <see cref="TableReader.Key"/> spells a cell.</summary>
    public static string AsKey(string text) =>
        text.Length > 0 && text.All(char.IsAsciiDigit) ? text.TrimStart('0').PadLeft(1, '0') : text;
}
