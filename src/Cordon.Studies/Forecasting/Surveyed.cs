using Cordon.Formats.Surveillance;
using Cordon.Models.Drift;
using Cordon.Models.Runs;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Forecasting;

/// <summary>The counts that a fit takes, on the days of its epidemic, with the classes of each series.</summary>
internal sealed class Surveyed
{
    // Daily counts lack some reports of their last days unless the study says otherwise.
    private const int UsualIncompleteDays = 4;

    // A class is part of a week if it has a row so near to it.
    private const int DaysOfClass = 28;

    /// <param name="dayZero">The epidemic's first day, among those of the counts. Earlier rows are left out.</param>
    public Surveyed(SeenCounts seen, int dayZero)
    {
        Seen = seen;
        DayZero = dayZero;
        Series = [.. seen.Series.Where(series => series.Believed.Any(row => row.FirstDay >= dayZero))];
        var rows = Series.Select(series => Array.FindAll(series.Believed, row => row.FirstDay >= dayZero)).ToArray();
        Classes = Array.ConvertAll(rows, own => own.DistinctBy(row => row.Class).OrderBy(row => row.Ages?.From).ToArray());
        Counts =
        [
            .. rows.SelectMany((own, s) => own.Select(row => new ReportedCount(
                s, Array.FindIndex(Classes[s], first => first.Class == row.Class), row.FirstDay - dayZero, row.Days, row.Count)))
                .OrderBy(count => count.LastDay),
        ];
    }

    public SeenCounts Seen { get; }

    public int DayZero { get; }

    public IReadOnlyList<SeenSeries> Series { get; }

    /// <summary>By series, the first row of each class.</summary>
    public Observation[][] Classes { get; }

    public ReportedCount[] Counts { get; }

    /// <summary>Up to the last row, believed or not.</summary>
    public int Days => Seen.LastDay + 1 - DayZero;

    public DateOnly DateOf(int day) => Seen.DateOf(DayZero + day);

    /// <param name="shares">Of a class of a series: by group, the share of its events that count in the class.</param>
    public ReportedSeries[] Reporting(DriftSection drift, Func<int, int, double[]> shares) =>
    [
        .. Series.Select((series, s) => new ReportedSeries(
            EventsOf(series.Section.Kind),
            Models.Calibration.Reporting.ByLag(series.Section.DelayDays, series.Section.DelaySd),
            [.. Classes[s].Select((_, c) => shares(s, c))],
            drift.LevelOf(series.Section))
        {
            IncompleteDays = series.Section.IncompleteDays ?? (series.Last.Days == 1 ? UsualIncompleteDays : 0),
            Dispersion = series.Section.Dispersion,
        }),
    ];

    /// <summary>The classes that make up a series around a day: everyone, or else its parts.</summary>
    public int[] ClassesOn(int series, int day)
    {
        var own = Array.FindAll(Counts, count => count.Series == series);
        var nearest = own.MinBy(count => Math.Abs(count.FirstDay + count.LastDay - 2 * day));
        if (IsEveryone(nearest)) return [nearest.Class];
        var near = own.Where(count => !IsEveryone(count) && Math.Abs(count.LastDay - nearest.LastDay) <= DaysOfClass);
        return [.. near.Select(count => count.Class).Distinct().Order()];

        bool IsEveryone(ReportedCount count) => Classes[series][count.Class].Class == Observation.Everyone;
    }

    private static Series EventsOf(Counted kind) => kind switch
    {
        Counted.Admissions => Models.Runs.Series.Admissions,
        Counted.Deaths => Models.Runs.Series.Deaths,
        _ => Models.Runs.Series.Infections,
    };
}
