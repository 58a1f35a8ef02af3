using Cordon.Models.People;

namespace Cordon.Formats.Writing;

/// <summary>A column whose cells are codes of texts, or <see cref="AttributeColumn.Missing"/> where it may have gaps.</summary>
internal sealed record CodedColumn(string Name, Labels Values, bool HasGaps = false);

/// <summary>A table to write, which never stands in memory whole.</summary>
/// <param name="Blocks">Runs of rows, as the codes of each column. A block is valid until the next is asked for.</param>
internal sealed record CodedTable(IReadOnlyList<CodedColumn> Columns, IEnumerable<(int[][] Codes, int Rows)> Blocks)
{
    public const int BlockRows = 1 << 18;
}
