using Cordon.Formats.Tables;

namespace Cordon.Formats.CensusTables;

/// <summary>The changes of zones' keys over the years.</summary>
internal sealed class Mergers
{
    private readonly ILookup<string, string> later, earlier;

    public Mergers(TableSource? source, CensusNotes notes)
    {
        var changes = source is null ? [] : Read(source, notes);
        (later, earlier) = (changes.ToLookup(row => row.Old, row => row.New), changes.ToLookup(row => row.New, row => row.Old));
    }

    /// <summary>The known keys that a key leads to: forwards for an older key, and back for a newer.</summary>
    public List<string> Ends(string key, Func<string, bool> isKnown) =>
        Follow(key, later, isKnown) is { Count: > 0 } successors ? successors : Follow(key, earlier, isKnown);

    private static List<string> Follow(string key, ILookup<string, string> next, Func<string, bool> isKnown)
    {
        var (ends, seen, open) = (new List<string>(), new HashSet<string> { key }, new Queue<string>([key]));
        while (open.TryDequeue(out var current))
        {
            if (isKnown(current)) ends.Add(current);
            else foreach (var step in next[current].Where(seen.Add)) open.Enqueue(step);
        }

        return ends;
    }

    private static List<(string Old, string New)> Read(TableSource source, CensusNotes notes)
    {
        using var table = TableReader.Open(source, "old", "new");
        var (from, to, changes) = (table.Require("old"), table.Require("new"), new List<(string, string)>());
        while (table.Read()) changes.Add((table.Key(from), table.Key(to)));
        notes.Take(table);
        return changes;
    }
}
