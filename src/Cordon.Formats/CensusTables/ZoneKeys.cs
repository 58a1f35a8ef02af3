using System.Text.RegularExpressions;

namespace Cordon.Formats.CensusTables;

/// <summary>A part of what a key stands for.</summary>
/// <param name="Zone">Its number, or <see cref="ZoneKeys.Outside"/>.</param>
internal readonly record struct ZoneShare(int Zone, double Share);

/// <summary>Leads a key of any year to the zones of the age table: forwards through the mergers for an older key, back for a newer.</summary>
internal sealed partial class ZoneKeys
{
    public const int Outside = -1;

    private readonly AgeRows ages;
    private readonly Dictionary<string, int> numbers;
    private readonly Dictionary<string, ZoneShare[]> resolved = [];
    private readonly Mergers mergers;

    public ZoneKeys(AgeRows ages, CensusSources sources, Mergers mergers)
    {
        (this.ages, numbers) = (ages, ages.Zones.Keys.Index().ToDictionary(zone => zone.Item, zone => zone.Index));
        Names = [.. ages.Zones.Values.Select(zone => zone.Key)];
        foreach (var key in sources.SkipKeys.Concat(ages.Sums)) resolved[key] = [new ZoneShare(Outside, 0)];
        this.mergers = mergers;
    }

    /// <summary>Each zone's key, as the age table spells it.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Whether this is the zone's own key, and not one that a merger leads to it.</summary>
    public bool IsOwn(string key) => numbers.ContainsKey(key);

    /// <summary>Empty for a key that leads nowhere. One that leads to several zones is shared by their residents.</summary>
    public ZoneShare[] Resolve(string key)
    {
        if (resolved.TryGetValue(key, out var known)) return known;
        var ends = mergers.Ends(key, end => IsOwn(end) || ages.Elsewhere.Contains(end));
        if (ends.Count == 0 && CodeAndName().Match(key) is { Success: true } label)
            return resolved[key] = Resolve(Cells.AsKey(label.Groups[1].Value));
        var usual = ends.Where(IsOwn).Select(end => ages.Zones[end].People + 1.0).DefaultIfEmpty(1).Average();
        var weights = ends.ConvertAll(end => IsOwn(end) ? ages.Zones[end].People + 1.0 : usual);
        return resolved[key] =
            [.. ends.Zip(weights, (end, weight) => new ZoneShare(numbers.GetValueOrDefault(end, Outside), weight / weights.Sum()))];
    }

    // As offices print a zone: "0261 Zürich", with dots in front for its level.
    [GeneratedRegex(@"^\.*([0-9]+)\s+\S")]
    private static partial Regex CodeAndName();
}
