using Cordon.Formats.Tables;
using Cordon.Models;

namespace Cordon.Formats.CensusTables;

/// <summary>Joins one column of a table to the zones, and keeps count of what did not match.</summary>
/// <param name="column">Absent for keys that stand in the header.</param>
internal sealed class KeyColumn(TableReader table, string role, ZoneKeys keys, int? column = null)
{
    private readonly HashSet<string> unknown = [];
    private readonly bool[] met = new bool[keys.Names.Count];
    private (Location At, string Key)? first;

    public int Column { get; } = column ?? table.Require(role);

    /// <summary>The zones of the current row, outside ones included; empty if its key is unknown.</summary>
    public ZoneShare[] Resolve() => Resolve(table.Key(Column));

    public ZoneShare[] Resolve(string key)
    {
        first ??= (table.Here, key);
        var shares = keys.Resolve(key);
        if (shares.Length == 0) unknown.Add(key);
        foreach (var (zone, _) in shares)
        {
            if (zone != ZoneKeys.Outside) met[zone] = true;
        }

        return shares;
    }

    /// <summary>The zones of the current row that lie in the region.</summary>
    public ZoneShare[] Inside() => Array.FindAll(Resolve(), share => share.Zone != ZoneKeys.Outside);

    /// <summary>Refuses a table that shares no key with the region, and reports the keys that did not match.</summary>
    /// <param name="ifMissing">What happens to a zone that the table lacks; null if that is no fault.</param>
    public void Finish(
        CensusNotes notes, string? ifMissing, string ifUnknown = "Their rows are left out; if that is right, list them in skip_keys.")
    {
        notes.Take(table);
        var name = Column == TableReader.Absent ? role : table.Columns[Column];
        if (first is not var (at, key))
            throw new InputException(table.Header, $"no row has a key in column '{name}'", "Fill the table, or correct where");
        if (!met.Contains(true))
        {
            throw new InputException(
                at,
                $"column '{name}' shares no key with the age table: it has {Spelling.Quote(key)}, and that has {Spelling.Quote(keys.Names[0])}",
                $"Map '{role}' to the column with the same keys, or give a mergers table");
        }

        notes.Report(at, name, Mismatch.Unknown, unknown, $"{ifUnknown} Else give a mergers table that has them.");
        if (ifMissing is not null) notes.Report(at, name, Mismatch.Missing, [.. keys.Names.Where((_, zone) => !met[zone])], ifMissing);
    }
}
