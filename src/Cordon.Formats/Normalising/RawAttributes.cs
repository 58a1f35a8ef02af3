using Cordon.Models.People;

namespace Cordon.Formats.Normalising;

/// <summary>Persons' attributes, under the files' own names.</summary>
internal sealed class RawAttributes(ReadingRules rules)
{
    /// <summary>Besides those that have a meaning. An ActivitySim table has over a hundred, mostly derived.</summary>
    public const int MostOthers = 32;

    private readonly Dictionary<string, AttributeBuilder?> byName = [];
    private readonly List<AttributeBuilder> kept = [];
    private readonly HashSet<string> named = [.. rules.Attributes.Values.Concat(rules.LeaveOut.Keys).Select(AttributeNames.Plain)];
    private int others;

    /// <summary>From a MATSim households file, if one lists anybody.</summary>
    public AttributeBuilder? ListedHousehold { get; set; }

    /// <summary>How many were passed over for want of room.</summary>
    public int Surplus { get; private set; }

    /// <summary>Where to put an attribute's values; null if it is not kept.</summary>
    public AttributeBuilder? Column(ReadOnlySpan<char> name)
    {
        var known = byName.GetAlternateLookup<ReadOnlySpan<char>>();
        return known.TryGetValue(name, out var column) ? column : known[name] = Admit(name.ToString());
    }

    public bool Has(string name) => kept.Exists(column => AttributeNames.Plain(column.Name) == AttributeNames.Plain(name));

    /// <summary>The attribute that holds a family, among those read so far.</summary>
    public AttributeBuilder? OfFamily(string family) =>
        (rules.Attributes.TryGetValue(family, out var given) ? [given] : AttributeNames.Families[family])
        .Select(name => kept.Find(column => AttributeNames.Plain(column.Name) == AttributeNames.Plain(name)))
        .FirstOrDefault(column => column is not null);

    /// <summary>Where a table of schedules should put a family that it offers; null if the persons have that already.</summary>
    public AttributeBuilder? IfLacking(string family, bool isOffered) => isOffered && OfFamily(family) is null ? Column(family) : null;

    public List<AttributeColumn> Build(int persons) =>
        [.. kept.Select(column => column.Build(persons)).Where(column => column.Values.Count > 0)];

    private AttributeBuilder? Admit(string name)
    {
        if (kept.Find(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } known) return known;
        if (!AttributeNames.IsNeeded(name) && !named.Contains(AttributeNames.Plain(name)))
        {
            if (AttributeNames.IsNoise(name)) return null;
            if (++others > MostOthers)
            {
                Surplus++;
                return null;
            }
        }

        kept.Add(new AttributeBuilder(name));
        return kept[^1];
    }
}
