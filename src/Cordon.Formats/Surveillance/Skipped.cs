namespace Cordon.Formats.Surveillance;

/// <summary>The rows of a table that play no part, counted by reason, and the doubts about the others.</summary>
internal sealed class Skipped(string path)
{
    private readonly OrderedDictionary<string, int> counts = [];
    private readonly List<string> assumptions = [];

    public List<string> Warnings { get; } = [];

    public IEnumerable<string> Notes => counts.Count > 0 ? assumptions.Append($"{path}: skipped rows: {Tally}.") : assumptions;

    /// <summary>The tally as the end of a sentence; empty if nothing is skipped.</summary>
    public string Summary => counts.Count > 0 ? $", after skipping {Tally}" : "";

    private string Tally => string.Join(", ", counts.Select(reason => $"{reason.Value:N0} {reason.Key}"));

    /// <summary>Counts a row if it is skipped, and says whether it is.</summary>
    public bool If(bool isSkipped, string reason, int rows = 1)
    {
        if (isSkipped) counts[reason] = counts.GetValueOrDefault(reason) + rows;
        return isSkipped;
    }

    public void Assume(IEnumerable<string> sentences) => assumptions.AddRange(sentences);
}
