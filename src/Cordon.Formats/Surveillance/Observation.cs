using Cordon.Models.People;

namespace Cordon.Formats.Surveillance;

/// <summary>A count that surveillance reported for some people over some days.</summary>
/// <param name="Class">An age class, a group of the study, or <see cref="Everyone"/>.</param>
/// <param name="Ages">The ages of an age class; null for the others.</param>
/// <param name="Line">Where it stands in its file.</param>
internal sealed record Observation(string Region, string Class, Band? Ages, int FirstDay, int Days, double Count, long Line)
{
    public const string Everyone = "all";

    public int LastDay => FirstDay + Days - 1;

    public bool SharesDays(Observation other) => FirstDay <= other.LastDay && other.FirstDay <= LastDay;
}

/// <summary>Which day of its period a row's date is; or that it is the day after, on which the count was published.</summary>
internal enum DatedBy { FirstDay, LastDay, NextDay }

/// <summary>What a study says of a table of counts.</summary>
/// <param name="Series">The name of the column of counts, unless one is named count.</param>
/// <param name="Regions">The regions to read; empty if the study names none.</param>
internal sealed record SurveillanceRules(string Series, IReadOnlyList<string> Regions)
{
    /// <summary>The days that a row with a date stands for; null if the study does not say.</summary>
    public int? PeriodDays { get; init; }

    /// <summary>Null if the study does not say.</summary>
    public DatedBy? DatedBy { get; init; }

    /// <summary>Rows that end after this day are passed over unread, so that they can change nothing.</summary>
    public int AsOf { get; init; } = int.MaxValue;

    /// <summary>Whether a negative count stays in its row, and is not taken off the rows before it.</summary>
    public bool KeepsCorrections { get; init; }

    /// <summary>Whether the counts are running totals; null if the study does not say.</summary>
    public bool? Cumulative { get; init; }

    /// <summary>Whether days are summed into weeks from Monday to Sunday.</summary>
    public bool Weekly { get; init; }

    /// <summary>Whether all counts up to the last day matter: those before day 0, those of a period that the end cuts, and a first total.</summary>
    public bool IsWholeRecord { get; init; }
}
