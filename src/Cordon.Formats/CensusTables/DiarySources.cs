using Cordon.Formats.Tables;
using Cordon.Models.Synthesis.Days;

namespace Cordon.Formats.CensusTables;

/// <summary>How a survey writes a time: 07:30, 0730, or minutes after midnight.</summary>
internal enum TimeForm { Clock, Hhmm, Minutes }

/// <summary>A travel survey's two tables, and what its codes mean.</summary>
/// <param name="Purposes">What each code of a trip's purpose stands for.</param>
internal sealed record DiarySources(TableSource Persons, TableSource Trips, IReadOnlyDictionary<string, Pursuit> Purposes)
{
    public static readonly string[] PersonRoles = ["person", "household", "age", "employed", "day", "weight"];
    public static readonly string[] TripRoles = ["person", "household", "start", "end", "from", "to", "mode"];

    public TimeForm Times { get; init; }

    /// <summary>The codes of the employed; null if the column says yes or no.</summary>
    public IReadOnlyList<string>? Employed { get; init; }

    /// <summary>The codes of weekend days; null if days have English names.</summary>
    public IReadOnlyList<string>? Weekend { get; init; }

    /// <summary>The codes of the modes that are transit; null to leave modes aside.</summary>
    public IReadOnlyList<string>? TransitModes { get; init; }
}
