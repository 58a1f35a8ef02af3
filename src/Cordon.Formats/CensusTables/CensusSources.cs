using Cordon.Formats.Tables;
using Cordon.Models.People;
using Cordon.Models.Synthesis;

namespace Cordon.Formats.CensusTables;

/// <summary>The tables of a census, and how to read them.</summary>
internal sealed record CensusSources(ClassSource Ages, ClassSource Households, ZoneSource Zones)
{
    /// <summary>The age table's own word for each sex.</summary>
    public IReadOnlyDictionary<string, Sex>? Sexes { get; init; }

    public LengthUnit? Unit { get; init; }

    /// <summary>Further tables by zone.</summary>
    public IReadOnlyList<ZoneSource> Attributes { get; init; } = [];

    /// <summary>Ages of the whole region, whose shares split the zones' coarser classes.</summary>
    public ClassSource? FinerAges { get; init; }

    /// <summary>Lists the zones of the age table that make up the region.</summary>
    public TableSource? Within { get; init; }

    public TableSource? Mergers { get; init; }

    public CommuterSource? Commuters { get; init; }

    /// <summary>Keys that are no zone, such as a total's.</summary>
    public IReadOnlyList<string> SkipKeys { get; init; } = [];
}

internal enum LengthUnit { Metres, Km, Degrees }

/// <param name="Pooled">Keys of places of work that stand for several zones.</param>
/// <param name="Outside">Keys of places of work beyond the age table, such as "abroad".</param>
internal sealed record CommuterSource(TableSource Table, IReadOnlyList<string> Pooled, IReadOnlyList<string> Outside);

/// <summary>A table of counts by class of age or of size.</summary>
internal sealed record ClassSource(TableSource Table)
{
    /// <summary>What each header or label stands for; null to tell from its digits.</summary>
    public IReadOnlyDictionary<string, Band>? Classes { get; init; }

    /// <summary>Whether rows for the same zone and class are added up. If not, they are refused.</summary>
    public bool AddRows { get; init; }
}

/// <summary>A table with one row for each zone.</summary>
internal sealed record ZoneSource(TableSource Table)
{
    /// <summary>The columns that become attributes; null for all that have no other role.</summary>
    public IReadOnlyList<string>? Keep { get; init; }

    /// <summary>For an attribute, the text that takes the place of each code.</summary>
    public IReadOnlyDictionary<string, Dictionary<string, string>> Labels { get; init; } = new Dictionary<string, Dictionary<string, string>>();
}
