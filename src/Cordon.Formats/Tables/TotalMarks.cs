using System.Numerics;
using Cordon.Formats.Files;

namespace Cordon.Formats.Tables;

/// <summary>The columns in which a row says that it is a sum of others, as Total does in a column of sexes.</summary>
/// <param name="taken">Columns that are not asked.</param>
internal sealed class TotalMarks(TableReader table, int[] taken)
{
    private static readonly string[] SexColumns = ["sex", "gender", "sexe", "sexo", "sesso", "geschlecht", "geslacht"];

    private readonly (int Column, bool IsSex)[] asked =
    [
        .. table.Columns.Index().Where(column => !taken.Contains(column.Index)).Take(64)
            .Select(column => (column.Index, SexColumns.Contains(column.Item, StringComparer.OrdinalIgnoreCase))),
    ];

    /// <summary>Rows with the same marks add up to the whole. Those with the lowest rank are the finest.</summary>
    public static (int, ulong) Rank(ulong marks) => (BitOperations.PopCount(marks), marks);

    /// <summary>A bit for each such column of the current row.</summary>
    public ulong OfRow()
    {
        var marks = 0UL;
        foreach (var (column, isSex) in asked)
        {
            var text = table[column];
            marks = 2 * marks + (WordValues.NamesAll(text) || isSex && text is "T" ? 1UL : 0);
        }

        return marks;
    }
}
