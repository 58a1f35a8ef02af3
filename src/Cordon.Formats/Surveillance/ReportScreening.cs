using Cordon.Models.People;

namespace Cordon.Formats.Surveillance;

/// <summary>
/// Finds the rows that tell of the reporting and not of the epidemic, so that they throw no forecast: corrections, false zeros and backlogs.
/// Its thresholds are guesses.
/// </summary>
internal sealed class ReportScreening(string path, string series, Horizon horizon)
{
    // A zero is doubted after a count of at least this, until zeros have lasted so long.
    private const double LeastBeforeZero = 10;
    private const int LongestSilence = 21;

    // How many times its neighbours a count may be. The last one has no neighbour after it, and may begin a surge.
    private const double MostOfDay = 3, MostOfPeriod = 2.5, MostOfLast = 3.5, LeastOfLast = 0.3;

    // After a silence, a count this many times the usual holds what was not reported.
    private const double CatchingUp = 1.5;

    private readonly List<Observation> corrections = [], zeros = [], spread = [], spikes = [], dips = [];
    private readonly SortedDictionary<int, string> gaps = [];

    public IEnumerable<string> Warnings => new[]
    {
        Tell(corrections, "are negative, so they are taken as corrections of older counts and left out"),
        Tell(zeros, "are zero among large counts, so they are taken as not reported"),
        Tell(spread, "look like a backlog, and are spread over the days without a report before them"),
        Tell(spikes, "are far above their neighbours, so they are taken as a backlog and left out"),
        Tell(dips, "are last and far too low, so they are taken as incomplete and left out"),
        gaps.Count == 0 ? null : $"{path}: {series} have gaps: {RowNames.List([.. gaps.Values])}.",
    }.OfType<string>();

    /// <summary>The rows that can be believed. A backlog becomes one row with the days that it covers.</summary>
    public Observation[] Clean(IEnumerable<Observation> rows) =>
        [.. rows.GroupBy(row => row.Class).SelectMany(own => CleanClass([.. own.OrderBy(row => row.FirstDay)])).OrderBy(row => row.FirstDay)];

    private static double Rate(Observation row) => row.Count / row.Days;

    private static double GrowthTo(List<Observation> rows, int i) => i < 1 ? 1 : (rows[i].Count + 1) / (Rate(rows[i - 1]) * rows[i].Days + 1);

    // Chance alone lifts a small count by a large factor.
    private static bool Exceeds(double count, double expected, double factor) => count > factor * expected + 4 * Math.Sqrt(expected) + 5;

    private static bool IsFalseZero(Observation row, List<Observation> believed)
    {
        if (row.Count != 0) return false;

        // Many offices never report on some weekdays, so a day is compared with the same weekday.
        var before = believed.FindLast(other => row.Days > 1 || other.Days > 1 || (row.FirstDay - other.FirstDay) % 7 == 0);
        return before is not null && row.LastDay - before.LastDay <= LongestSilence && Rate(before) * row.Days >= LeastBeforeZero;
    }

    // The count that the row would have at the highest rate of its neighbours.
    private static double UsualFor(List<Observation> rows, int i)
    {
        var reach = rows[i].Days == 1 ? 7 : 1;
        var neighbours = Enumerable.Range(i - reach, 2 * reach + 1).Where(near => near != i && near >= 0 && near < rows.Count);
        return rows[i].Days * neighbours.Max(near => Rate(rows[near]));
    }

    private List<Observation> CleanClass(Observation[] rows)
    {
        foreach (var (before, row) in rows.Zip(rows.Skip(1)).Where(pair => pair.Second.FirstDay > pair.First.LastDay + 1))
            gaps[row.FirstDay] = $"{RowNames.Span(before.LastDay + 1, row.FirstDay - 1, horizon)} (after line {before.Line})";

        List<Observation> believed = [];
        foreach (var row in rows) (row.Count < 0 ? corrections : IsFalseZero(row, believed) ? zeros : believed).Add(row);
        return [.. believed.Select((_, i) => i == 0 ? believed[0] : Judge(believed, i)).OfType<Observation>()];
    }

    private Observation? Judge(List<Observation> rows, int i)
    {
        var row = rows[i];
        var usual = UsualFor(rows, i);
        var silentDays = row.FirstDay - rows[i - 1].LastDay - 1;
        var overAll = row with { FirstDay = row.FirstDay - silentDays, Days = row.Days + silentDays };
        if (silentDays > 0 && Exceeds(row.Count, usual, CatchingUp) && !Exceeds(Rate(overAll) * row.Days, usual, MostOfPeriod))
        {
            spread.Add(row);
            return overAll;
        }

        var isLastPeriod = row.Days > 1 && i == rows.Count - 1;
        var growth = GrowthTo(rows, i - 1);

        // Growth above a doubling is believed only once it has lasted, or as an outbreak begins.
        var hasJustBegun = i > 1 && rows[i - 2].Count < LeastBeforeZero;
        var believedGrowth = Math.Clamp(growth, 1, Math.Max(2, GrowthTo(rows, hasJustBegun ? i - 1 : i - 2)));
        var most = isLastPeriod ? MostOfLast * believedGrowth : row.Days > 1 ? MostOfPeriod : MostOfDay;

        // An outbreak's first counts rise from nothing.
        if (usual >= 1 && Exceeds(row.Count, usual, most)) return LeaveOut(spikes, row);
        var isLate = isLastPeriod && silentDays == 0 && Exceeds(usual * Math.Clamp(growth, 0.5, 1), row.Count, 1 / LeastOfLast);
        return isLate && !spikes.Contains(rows[i - 1]) && !spread.Contains(rows[i - 1]) ? LeaveOut(dips, row) : row;
    }

    private static Observation? LeaveOut(List<Observation> reason, Observation row)
    {
        reason.Add(row);
        return null;
    }

    private string? Tell(List<Observation> rows, string verdict) =>
        rows.Count == 0 ? null : $"{path}: these {series} {verdict}: {RowNames.Of(rows, horizon)}.";
}
