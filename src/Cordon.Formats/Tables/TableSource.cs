using System.Text;
using Cordon.Formats.Files;

namespace Cordon.Formats.Tables;

/// <summary>A user's table, and how to read it.</summary>
internal sealed record TableSource(string Path)
{
    /// <summary>The table's own header for each role that it names differently.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>Only rows that hold one of these texts in each of these columns are read.</summary>
    public IReadOnlyDictionary<string, string[]> Where { get; init; } = new Dictionary<string, string[]>();

    /// <summary>A workbook's sheet, by name or else by its number from 1; null for the first that has the columns.</summary>
    public string? Sheet { get; init; }

    /// <summary>The header's line or row, from 1; null to find it.</summary>
    public int? HeaderRow { get; init; }

    /// <summary>The decimal mark, a point or a comma; null to work it out.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The order of day, month and year in dates such as 03/04/2020; null to work it out.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>A text file's encoding; null to work it out.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>What stands between the cells of a text file; null to work it out.</summary>
    public char? Separator { get; init; }
}
