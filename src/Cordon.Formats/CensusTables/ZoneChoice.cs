using Cordon.Formats.Tables;
using Cordon.Models;

namespace Cordon.Formats.CensusTables;

/// <summary>The zones of the age table that another table leaves out of the region.</summary>
internal static class ZoneChoice
{
    /// <summary>Those that <c>within</c> does not list, and those whose rows the <c>where</c> of the table of zones passes over.</summary>
    public static HashSet<string> LeftOut(CensusSources sources, Mergers mergers, CensusNotes notes)
    {
        if (sources.Within is null && sources.Zones.Table.Where.Count == 0) return [];
        var all = KeysOf(Whole(sources.Ages.Table));
        HashSet<string> leftOut = [];
        if (sources.Within is { } within) leftOut.UnionWith(all.Except(Listed(within)));
        if (sources.Zones.Table.Where.Count > 0) leftOut.UnionWith(Listed(Whole(sources.Zones.Table)).Except(Listed(sources.Zones.Table)));
        var chooser = (sources.Within ?? sources.Zones.Table).Path;
        if (leftOut.Count == all.Count)
            throw new InputException(new Location(chooser), "this chooses no zone of the age table", "Check its where, and its column 'zone'");
        if (leftOut.Count > 0) notes.Remark($"{chooser} chooses {all.Count - leftOut.Count:N0} of the age table's {all.Count:N0} zones.");
        return leftOut;

        IEnumerable<string> Listed(TableSource table) => KeysOf(table).SelectMany(key => mergers.Ends(key, all.Contains));
    }

    /// <summary>The table without its <c>where</c>.</summary>
    public static TableSource Whole(TableSource source) => source with { Where = new Dictionary<string, string[]>() };

    public static HashSet<string> KeysOf(TableSource source)
    {
        using var table = TableReader.Open(source, "zone");
        var (key, keys) = (table.Require("zone"), new HashSet<string>());
        while (table.Read())
        {
            if (!table[key].IsEmpty) keys.Add(table.Key(key));
        }

        return keys;
    }
}
