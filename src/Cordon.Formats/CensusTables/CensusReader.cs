using Cordon.Models;
using Cordon.Models.People;
using Cordon.Models.Synthesis;

namespace Cordon.Formats.CensusTables;

/// <summary>Reads a census's tables, and joins them to the zones of its age table.</summary>
internal static class CensusReader
{
    private const double MetresPerDegree = 111_195;

    public static Census Read(CensusSources sources, CensusNotes notes)
    {
        var mergers = new Mergers(sources.Mergers, notes);
        var ages = new AgeRows(sources, ZoneChoice.LeftOut(sources, mergers, notes), notes);
        var finer = sources.FinerAges is { } shares ? new FinerAges(shares, ages.Classes, notes) : null;
        var keys = new ZoneKeys(ages, sources, mergers);
        var (households, largestIsOpen) = HouseholdRows.Read(sources.Households, ages, keys, notes);
        Compare(ages, households, sources.Households.Table.Path, notes);

        var rows = new ZoneRows(keys, notes);
        rows.Read(sources.Zones, hasCoordinates: true);
        foreach (var table in sources.Attributes) rows.Read(table, hasCoordinates: false);
        var known = keys.Names.Select((_, zone) => rows.CentreOf(zone)).Where(point => point.IsKnown).ToArray();
        if (rows.AreShapes && known.All(CouldBeDegrees)) sources = sources with { Unit = sources.Unit ?? LengthUnit.Degrees };
        var (middle, unit) = (new Point(known.Average(point => point.X), known.Average(point => point.Y)), MetresPerUnit(sources, known));
        var zones = ages.Zones.Values.Select((zone, number) =>
        {
            var centre = rows.CentreOf(number) is { IsKnown: true } point ? point : middle;
            var residents = finer is null ? zone.Counts : zone.Counts.SelectMany(finer.Split);
            return new Zone(zone.Key, new Point(centre.X * unit.X, centre.Y * unit.Y), [.. residents], households[number])
            {
                Jobs = rows.Jobs[number],
                Attributes = rows.AttributesOf(number),
            };
        });
        return new Census([.. zones])
        {
            AttributeNames = rows.AttributeNames,
            LargestSizeIsOpen = largestIsOpen,
            Flows = sources.Commuters is null ? [] : CommuterRows.Read(sources.Commuters, keys, notes),
            MetresPerUnit = unit,
        };
    }

    private static void Compare(AgeRows ages, double[][] households, string path, CensusNotes notes)
    {
        var apart = new List<string>();
        foreach (var (zone, sizes) in ages.Zones.Values.Zip(households))
        {
            // A class such as 15-19 may hold adults, and counts if it can head every household.
            var surely = zone.Counts.Where(count => count.Ages.From >= SynthesisRules.AdultAge).Sum(count => count.Count);
            var perhaps = zone.Counts.Where(count => count.Ages.To >= SynthesisRules.AdultAge).Sum(count => count.Count);
            if (surely == 0 && perhaps < Math.Max(sizes.Sum(), Math.Sign(zone.People)))
            {
                throw new InputException(
                    zone.At,
                    $"{Spelling.Quote(zone.Key)} in column '{ages.Column}' has {(sizes.Sum() > 0 ? "households" : "children")} and no adults",
                    "Correct its counts, or list it in the recipe's skip_keys");
            }

            var housed = sizes.Select((count, size) => count * (size + 1)).Sum();
            if (housed > 0 && Math.Max(housed, zone.People) > 2 * Math.Min(housed, zone.People) + 50)
                apart.Add($"{Spelling.Quote(zone.Key)} ({housed:N0} against {zone.People:N0})");
        }

        if (apart.Count == 0) return;
        notes.Warn(
            $"{path}: the households hold over twice, or under half, the people of the age table in {apart.Count:N0} zones, "
            + $"as {string.Join(", ", apart.Take(3))}. Only their shares of sizes are used.");
    }

    private static bool CouldBeDegrees(Point point) => Math.Abs(point.X) <= 360 && Math.Abs(point.Y) <= 85;

    private static Point MetresPerUnit(CensusSources sources, Point[] centres)
    {
        var at = new Location(sources.Zones.Table.Path);
        var extent = Math.Max(centres.Max(c => c.X) - centres.Min(c => c.X), centres.Max(c => c.Y) - centres.Min(c => c.Y));
        var couldBeDegrees = centres.All(CouldBeDegrees);
        if (sources.Unit is null && extent is > 0 and < 500)
        {
            throw new InputException(
                at, $"as metres, these coordinates put all zones within {Math.Ceiling(extent)} m",
                "Give the recipe's zones.unit: \"degrees\", \"km\" or \"metres\"");
        }

        if (sources.Unit != LengthUnit.Degrees) return sources.Unit == LengthUnit.Km ? new Point(1000, 1000) : new Point(1, 1);
        return couldBeDegrees
            ? new Point(MetresPerDegree * double.CosPi(centres.Average(point => point.Y) / 180), MetresPerDegree)
            : throw new InputException(at, "these coordinates are not degrees", "Map x to longitude and y to latitude, or correct zones.unit");
    }
}
