namespace Cordon.Formats.Tables;

/// <summary>A user's table, and how to read it.</summary>
internal sealed record TableSource(string Path)
{
    /// <summary>The table's own header for each role that it names differently.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>Only rows that hold one of these texts in each of these columns are read.</summary>
    public IReadOnlyDictionary<string, string[]> Where { get; init; } = new Dictionary<string, string[]>();
}
