using Cordon.Formats.Files;
using Cordon.Models;

namespace Cordon.Formats.Tables;

/// <summary>Tells the sums that a spreadsheet has under its data. In a table that begins with such a row, they may be the data.</summary>
/// <param name="areData">Whether no row is to be taken for a sum, as when the user chooses rows by this column.</param>
internal sealed class TotalRows(Rows rows, int column, bool areData)
{
    private bool hasData;
    private long first, count;

    /// <summary>Whether the current row is passed over. Ask once for each row.</summary>
    public bool Skips()
    {
        if (areData) return false;
        var isTotal = WordValues.IsTotal(rows[column]);
        if (!hasData) (hasData, areData) = (true, isTotal);
        else if (isTotal && count++ == 0) first = rows.Line;
        return isTotal && !areData;
    }

    public IEnumerable<string> Assumptions() => count == 0
        ? []
        : [$"{new Location(rows.Path, first)}: this row{(count > 1 ? $" and {count - 1:N0} more" : "")} looked like totals, not data."];
}
