using Cordon.Models.People;

namespace Cordon.Formats.Surveillance;

/// <summary>What stands in a row's cell. A withheld count is a bound or a range, as &lt;5.</summary>
internal enum Entry { Counted, Empty, Withheld }

/// <summary>A count that surveillance reported for some people over some days.</summary>
/// <param name="Class">An age class, a group of the study, or <see cref="Everyone"/>.</param>
/// <param name="Ages">The ages of an age class; null for the others.</param>
/// <param name="Line">Where it stands in its file.</param>
internal sealed record Observation(string Region, string Class, Band? Ages, int FirstDay, int Days, double Count, long Line)
{
    public const string Everyone = "all";

    /// <summary>Only counted rows leave the reader.</summary>
    public Entry Entry { get; init; }

    public int LastDay => FirstDay + Days - 1;

    public bool SharesDays(Observation other) => FirstDay <= other.LastDay && other.FirstDay <= LastDay;
}
