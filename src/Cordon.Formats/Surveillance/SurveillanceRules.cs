using Cordon.Models.People;

namespace Cordon.Formats.Surveillance;

/// <summary>Which day of its period a row's date is; or that it is the day after, on which the count was published.</summary>
internal enum DatedBy { FirstDay, LastDay, NextDay }

/// <summary>What a period without a row is.</summary>
internal enum MissingRows { Zero, Gap }

/// <summary>ISO weeks begin on Monday, and MMWR weeks on Sunday. In both, week 1 is the first with four days in the year.</summary>
internal enum WeekKind { Iso, Mmwr }

/// <summary>What a study says of a table of counts.</summary>
/// <param name="Series">The name of the column of counts, unless one is named count.</param>
/// <param name="Regions">The regions to read; empty if the study names none.</param>
internal sealed record SurveillanceRules(string Series, IReadOnlyList<string> Regions)
{
    /// <summary>The days that a row with a date stands for; null if the study does not say.</summary>
    public int? PeriodDays { get; init; }

    /// <summary>Whether a row counts all days after the row before it.</summary>
    public bool SinceLastRow { get; init; }

    /// <summary>Null if the study does not say, as are the next two.</summary>
    public DatedBy? DatedBy { get; init; }

    public MissingRows? MissingRows { get; init; }

    public WeekKind? Weeks { get; init; }

    /// <summary>Whether each row is one case.</summary>
    public bool CountsRows { get; init; }

    /// <summary>Whether rows of one period and class are added up.</summary>
    public bool AddsRows { get; init; }

    /// <summary>The bands into which the cases of a line list are pooled, if it has their exact ages.</summary>
    public IReadOnlyList<Band> AgeBands { get; init; } = [Band.All];

    /// <summary>Rows that end after this day are passed over unread, so that they can change nothing.</summary>
    public int AsOf { get; init; } = int.MaxValue;

    /// <summary>Whether a negative count stays in its row, and is not taken off the rows before it.</summary>
    public bool KeepsCorrections { get; init; }

    /// <summary>Whether the counts are running totals; null if the study does not say.</summary>
    public bool? Cumulative { get; init; }

    /// <summary>Whether days are summed into weeks.</summary>
    public bool Weekly { get; init; }

    /// <summary>Whether all counts up to the last day matter: those before day 0, those of a period that the end cuts, and a first total.</summary>
    public bool IsWholeRecord { get; init; }
}
