using Cordon.Formats.Surveillance;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Forecasting;

/// <summary>One series as it was known on some day.</summary>
/// <param name="Position">Among the study's observed series.</param>
/// <param name="Reported">As they stand in its tables.</param>
/// <param name="Believed">After the <see cref="ReportScreening"/>.</param>
internal sealed record SeenSeries(int Position, ObservedSection Section, Observation[] Reported, Observation[] Believed)
{
    public string Name => Section.Name;

    public Observation Last => Reported.MaxBy(row => row.LastDay)!;

    public int DaysBelievedFrom(int firstDay) =>
        Believed.Where(row => row.FirstDay >= firstDay).SelectMany(row => Enumerable.Range(row.FirstDay, row.Days)).Distinct().Count();

    /// <summary>What was reported for a week; NaN unless the rows cover just its days.</summary>
    /// <param name="reportedClass">Everyone, for the sum of the classes.</param>
    public double InWeek(int firstDay, string reportedClass)
    {
        var classes = Reported.Where(row => row.FirstDay >= firstDay && row.LastDay < firstDay + 7)
            .Where(row => reportedClass == Observation.Everyone || row.Class == reportedClass).ToLookup(row => row.Class);
        var isWhole = classes.Count > 0 && classes.All(rows => rows.Sum(row => row.Days) == 7);
        return isWhole ? classes.Sum(rows => rows.Sum(row => row.Count)) : double.NaN;
    }
}

/// <summary>The series that a drifting fit may see. Their days count from the study's start_date, or else from a day long ago.</summary>
internal sealed record SeenCounts(DateOnly DayZero, IReadOnlyList<SeenSeries> Series, IReadOnlyList<string> Warnings)
{
    public const int LeastWeeks = 4;

    private const int LongestRecord = 200_000;
    private static readonly DateOnly LongAgo = new(1800, 1, 1);

    public int LastDay => Series.Max(series => series.Last.LastDay);

    /// <summary>Also those that are too short to be fitted.</summary>
    public IReadOnlyList<SeenSeries> All { get; private init; } = Series;

    private InputException? Refusal { get; init; }

    public DateOnly DateOf(int day) => DayZero.AddDays(day);

    public int DayOf(DateOnly date) => date.DayNumber - DayZero.DayNumber;

    /// <param name="asOf">No row that ends after it is read. Null is calibration.last_day, if there is one.</param>
    /// <param name="areVetted">Whether the whole tables have been read, so that a first part that only rises is no running total.</param>
    public static SeenCounts Read(Study study, DateOnly? asOf, IStudyLog log, bool areVetted = false)
    {
        var section = CalibrationSection.Of(study);
        if (study.HasSchedules && study.Horizon.Start is null)
            throw section.Table.Error("needs dates to follow an epidemic, and the study has no start_date", "Add start_date at the top");
        var dayZero = study.Horizon.Start ?? LongAgo;
        var furthest = study.HasSchedules ? Study.MostDays - FittedEpidemic.DaysAhead(FittedEpidemic.MostWeeks) - 1 : LongestRecord;
        var lastDay = Math.Min(asOf?.DayNumber - dayZero.DayNumber ?? section.LastDay, furthest);
        var calendar = new Horizon(Math.Max(0, lastDay + 1), dayZero);

        List<string> warnings = [];
        SeenSeries[] all =
        [
            .. section.Observed.Index().Where(series => series.Item is { IsFitted: true, Kind: not Counted.Tests })
                .Select(series => ReadSeries(series.Index, section, calendar, areVetted, log, warnings)),
        ];

        // Some series must be recent; one that has ended still helps the fit.
        var recentFrom = all.SelectMany(series => series.Reported).Select(row => row.LastDay + 1).Append(0).Max() - 7 * Forecaster.WeeksBack;
        var countsFrom = all.Any(series => series.DaysBelievedFrom(recentFrom) >= 7 * LeastWeeks) ? 0 : recentFrom;
        var enough = Array.FindAll(all, series => series.DaysBelievedFrom(countsFrom) >= 7 * LeastWeeks);
        var upTo = lastDay < furthest ? $" up to {dayZero.AddDays(lastDay):O}" : "";
        var tooFew = string.Join(", ", all.Except(enough).Select(series => $"{series.DaysBelievedFrom(countsFrom)} days of {series.Name}"));
        var shortage = $"too little data{upTo}: {tooFew}, and a series needs at least {LeastWeeks} weeks ({7 * LeastWeeks} days)"
            + (countsFrom == 0 ? "" : $" of the last {Forecaster.WeeksBack}");
        if (enough.Length < all.Length) warnings.Add($"{section.Table.At}: some series are left out. There is {shortage}.");
        return new SeenCounts(dayZero, enough, warnings)
        {
            All = all,
            Refusal = section.Table.Error($"has {shortage}", "Add rows or give a later date; and check start_date, calibration.region and `where`"),
        };
    }

    /// <summary>These counts, if some series is long enough to be fitted.</summary>
    public SeenCounts Enough() => Series.Count > 0 ? this : throw Refusal!;

    private static SeenSeries ReadSeries(
        int position, CalibrationSection section, Horizon calendar, bool isVetted, IStudyLog log, List<string> warnings)
    {
        var observed = section.Observed[position];
        List<Observation> reported = [], believed = [];
        foreach (var (source, rules) in observed.Tables)
        {
            var own = rules with
            {
                Regions = section.Region == "" ? [] : [section.Region],
                AsOf = Math.Min(calendar.Days - 1, observed.LastDay?.Day(calendar) ?? int.MaxValue),
                KeepsCorrections = true,
                Cumulative = rules.Cumulative ?? (isVetted ? false : null),
            };
            var reader = new SurveillanceReader(source, own, calendar);
            var firstDay = reported.Select(row => row.LastDay + 1).Append(section.FirstDay).Max();
            var rows = Array.FindAll(reader.Read(), row => row.FirstDay >= firstDay);
            if (!reader.HasDates && calendar.Start == LongAgo)
                throw observed.Setting.Error("has days' numbers, and the study has no start_date", "Add one, or give the table dates");
            foreach (var note in reader.Notes) log.Note(note);

            var screening = new ReportScreening(source.Path, observed.Name, calendar);
            reported.AddRange(rows);
            believed.AddRange(screening.Clean(rows));
            warnings.AddRange([.. reader.Warnings, .. screening.Warnings]);
        }

        return new SeenSeries(position, observed, [.. reported], [.. believed]);
    }
}
