using Cordon.Models;

namespace Cordon.Formats.Surveillance;

/// <summary>The rows of a table that play no part, counted by reason, and the doubts about the others.</summary>
internal sealed class Skipped(string path)
{
    private readonly OrderedDictionary<string, int> counts = [];
    private readonly List<string> assumptions = [];
    private Location? firstUndated;
    private int undated;

    public List<string> Warnings { get; } = [];

    public IEnumerable<string> Notes => counts.Count > 0 ? assumptions.Append($"{path}: skipped rows: {Tally}.") : assumptions;

    /// <summary>The tally as the end of a sentence; empty if nothing is skipped.</summary>
    public string Summary => counts.Count > 0 ? $", after skipping {Tally}" : "";

    private string Tally => string.Join(", ", counts.Select(reason => $"{reason.Value:N0} {reason.Key}"));

    /// <summary>Counts a row if it is skipped, and says whether it is.</summary>
    /// <param name="first">Whether the reason leads the tally.</param>
    public bool If(bool isSkipped, string reason, int rows = 1, bool first = false)
    {
        if (isSkipped && first && !counts.ContainsKey(reason)) counts.Insert(0, reason, 0);
        if (isSkipped) counts[reason] = counts.GetValueOrDefault(reason) + rows;
        return isSkipped;
    }

    /// <summary>Counts a case of a line list that has no date.</summary>
    public void Undated(Location at) => (firstUndated, undated) = (firstUndated ?? at, undated + 1);

    /// <summary>Takes what the table's reader assumed, once all rows are read.</summary>
    /// <param name="doubt">The one of these that deserves a warning.</param>
    public void Assume(IEnumerable<string> sentences, string? doubt)
    {
        assumptions.AddRange(sentences.Where(sentence => sentence != doubt));
        if (doubt is not null) Warnings.Add(doubt);
        if (If(undated > 0, "without a date", undated)) Warnings.Add($"{firstUndated}: {undated:N0} cases have no date, and are left out.");
    }
}
