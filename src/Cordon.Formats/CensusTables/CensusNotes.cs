using Cordon.Formats.Tables;
using Cordon.Models;

namespace Cordon.Formats.CensusTables;

/// <summary>A key that is in no zone of the age table, or a zone that another table lacks.</summary>
internal enum Mismatch { Unknown, Missing }

internal readonly record struct UnmatchedKey(string File, string Column, string Key, Mismatch Problem);

/// <summary>What the user should know of the reading of a census.</summary>
internal sealed class CensusNotes
{
    private const int MostListed = 8;

    private readonly List<string> warnings = [], remarks = [];
    private readonly List<UnmatchedKey> unmatched = [];

    public IReadOnlyList<string> Warnings => warnings;

    public IReadOnlyList<UnmatchedKey> Unmatched => unmatched;

    /// <summary>What was assumed of the files' form, or left out by rule.</summary>
    public IEnumerable<string> Remarks => remarks.Distinct();

    public void Remark(string message) => remarks.Add(message);

    /// <summary>Keeps what a table that has been read assumed.</summary>
    public void Take(TableReader table) => remarks.AddRange(table.Assumptions);

    public void Warn(string message) => warnings.Add(message);

    /// <param name="outcome">What was done about them, as a sentence.</param>
    public void Report(Location table, string column, Mismatch problem, IReadOnlyCollection<string> keys, string outcome)
    {
        if (keys.Count == 0) return;
        unmatched.AddRange(keys.Select(key => new UnmatchedKey(Path.GetFileName(table.Source), column, key, problem)));
        var list = string.Join(", ", keys.Take(MostListed).Select(key => Spelling.Quote(key)))
            + (keys.Count > MostListed ? $" and {keys.Count - MostListed:N0} more" : "");
        var what = problem == Mismatch.Unknown ? $"has {list}, which the age table lacks" : $"lacks {list} of the age table";
        Warn($"{table.Source}: column '{column}' {what}. {outcome}");
    }
}
