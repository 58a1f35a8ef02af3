using Cordon.Models;
using Cordon.Models.People;
using Cordon.Models.Synthesis;

namespace Cordon.Formats.CensusTables;

/// <summary>Splits the zones' coarse age classes by the shares of a finer table for the whole region.</summary>
internal sealed class FinerAges
{
    private readonly (Band Ages, double People)[] region;

    // How many people each class has had less than its share, so that rounding in the zones does not add up.
    private readonly Dictionary<Band, double> owed = [];

    /// <param name="coarse">The classes of the age table.</param>
    public FinerAges(ClassSource source, IEnumerable<Band> coarse, CensusNotes notes)
    {
        region = RegionTables.ReadClasses(source, "age", new Band(0, SynthesisRules.OldestAge), notes);
        if (coarse.Any(ages => PartsOf(ages).Length > 0)) return;
        throw new InputException(
            new Location(source.Table.Path), "these classes split no class of the age table",
            "Give classes that begin and end with one of those, as 85-89, 90-94 and 95+ do with 85+");
    }

    /// <summary>Each part is within one person of its share.</summary>
    public AgeCount[] Split(AgeCount whole)
    {
        if (PartsOf(whole.Ages) is not [_, ..] parts) return [whole];
        var shares = Array.ConvertAll(parts, part => whole.Count * part.People / parts.Sum(own => own.People));
        var people = Array.ConvertAll(shares, share => (int)share);
        var next = Enumerable.Range(0, parts.Length).Where(k => shares[k] > people[k])
            .OrderByDescending(k => shares[k] - people[k] + owed.GetValueOrDefault(parts[k].Ages)).Take(whole.Count - people.Sum()).ToList();
        next.ForEach(k => people[k]++);
        foreach (var (k, (ages, _)) in parts.Index()) owed[ages] = owed.GetValueOrDefault(ages) + shares[k] - people[k];
        return [.. parts.Zip(people, (part, count) => whole with { Ages = part.Ages, Count = count })];
    }

    private (Band Ages, double People)[] PartsOf(Band whole) =>
        Array.FindAll(region, part => whole.Covers(part.Ages)) is [var first, .., var last] parts
        && first.Ages.From == whole.From && (whole.IsOpen || last.Ages.To == whole.To) && parts.Sum(part => part.People) > 0
            ? parts
            : [];
}
