using Cordon.Formats.Files;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Models.Synthesis;

namespace Cordon.Formats.CensusTables;

/// <summary>The age table, whose keys are the region's zones.</summary>
internal sealed class AgeRows
{
    // The most people whose visits an array can hold.
    private const int MostPeople = 200_000_000;

    private readonly OrderedDictionary<string, Entry> zones = [];

    public AgeRows(CensusSources sources, HashSet<string> leftOut, CensusNotes notes)
    {
        var source = sources.Ages;
        using var table = TableReader.Open(source.Table, "zone");
        var (key, sex) = (table.Require("zone"), table.Find("sex"));
        var sexes = new SexWords(sources.Sexes);
        var classes = new ClassColumns(
            table, source, "age", new Band(0, SynthesisRules.OldestAge), notes, key, sex == TableReader.Absent ? sexes : null);
        var finest = source.AddRows ? new FinestRows(table, classes, key, sex) : null;
        if (sources.Sexes is not null && !classes.AreBySex) table.Require("sex");
        var choosesOneSex = source.Table.Where.Any(rule => table.Find(rule.Key) == sex && rule.Value.Length == 1);
        var seen = new HashSet<(string, Sex?, Band)>();
        (Column, Header) = (table.Columns[key], table.Header);
        long people = 0;
        while (table.Read())
        {
            var id = table.Key(key);
            if (sources.SkipKeys.Contains(id) || leftOut.Contains(id) || finest?.IsSum() == true) continue;
            var ofRow = sex == TableReader.Absent ? null : sexes.Of(table.Key(sex));
            if (sex != TableReader.Absent && ofRow is null && !choosesOneSex)
            {
                if (table[sex] is "T" || WordValues.NamesAll(table[sex])) continue;
                if (WordValues.NamesUnknown(table[sex]) && classes.InRow().All(cell => table.Count(cell.Column) == 0)) continue;
                throw table.Error(
                    sex, "is no known sex", "Name both in the recipe, as sexes = { female = 2, male = 1 }; leave totals out with where");
            }

            if (!zones.TryGetValue(id, out var zone)) zones[id] = zone = new Entry(table.Identifier(key).ToString(), table.Here, []);
            foreach (var (ages, column, ofColumn) in classes.InRow())
            {
                var whose = ofRow ?? ofColumn;
                if (!double.IsInteger(table.Count(column))) throw table.Error(column, "is not a whole number of people", "Round it");
                if (!seen.Add((id, whose, ages)) && !source.AddRows) throw Repeated(table, key);
                if ((people += table.Whole(column)) > MostPeople)
                    throw table.Error(column, $"brings the region to over {MostPeople:N0} people", "Correct it, or choose a part with where");
                zone.Counts.Add(new AgeCount(ages, whose, (int)table.Whole(column)));
            }
        }

        notes.Take(table);
        if (people == 0 && source.Table.Where.Count > 0)
            throw new InputException(Header, "no row with residents meets the recipe's where", "Correct its values");
        if (people == 0)
        {
            throw new InputException(
                Header, "the table has no residents", "Add a row for each zone; rows of totals count only if where chooses them");
        }

        Sums = DropSums(notes);
        Classes = classes.Classes;
        var gap = classes.Classes.Prepend(new Band(-1, -1)).Zip(classes.Classes, (below, above) => new Band(below.To + 1, above.From - 1))
            .Where(between => between.From <= between.To && between.From < 90).ToArray();
        if (gap.Length > 0)
            notes.Warn($"{Header}: no class holds the ages {string.Join(", ", gap.Take(5))}. Check the headers, or list the classes.");
        Elsewhere = source.Table.Where.Count > 0 ? ZoneChoice.KeysOf(ZoneChoice.Whole(source.Table)) : leftOut;
    }

    /// <summary>By key, in the table's order.</summary>
    public IReadOnlyDictionary<string, Entry> Zones => zones;

    public Band[] Classes { get; }

    /// <summary>The keys of rows that sum other zones, and so are none.</summary>
    public string[] Sums { get; }

    /// <summary>Holds the keys of the rows that lie outside the region.</summary>
    public HashSet<string> Elsewhere { get; }

    public Location Header { get; }

    /// <summary>The header of the keys.</summary>
    public string Column { get; }

    public static InputException Repeated(TableReader table, int key) => table.Error(
        key, "has these counts in an earlier row too", "Remove one, choose rows with where, or set add_rows = true to add them up");

    private string[] DropSums(CensusNotes notes)
    {
        var sums = new ZoneSums(zones.Values).ByCode().ToHashSet();
        string[] keys = [.. zones.Where(zone => sums.Contains(zone.Value)).Select(zone => zone.Key)];
        if (keys.Length > 0)
        {
            notes.Warn(
                $"{zones[keys[0]].At}: {keys.Length:N0} zones, as {Spelling.Quote(zones[keys[0]].Key)}, are sums of the zones whose keys begin "
                + "as theirs do, and are left out. List them in skip_keys.");
        }

        foreach (var key in keys) zones.Remove(key);
        new ZoneSums(zones.Values).RequireNone(Column);
        return keys;
    }

    /// <param name="Key">As the table spells it.</param>
    /// <param name="At">Its first row.</param>
    internal sealed record Entry(string Key, Location At, List<AgeCount> Counts)
    {
        public int People => Counts.Sum(count => count.Count);
    }
}
