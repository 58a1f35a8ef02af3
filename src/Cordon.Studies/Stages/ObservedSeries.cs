using Cordon.Formats.Surveillance;
using Cordon.Models.People;
using Cordon.Studies.Calibration;
using Cordon.Studies.Forecasting;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Stages;

/// <summary>One region's series of counts, as a fit would get it.</summary>
/// <param name="Calendar">Gives the dates of its days.</param>
internal sealed record ObservedSeries(ObservedSection Section, string Region, Horizon Calendar, Observation[] Rows)
{
    public int FirstDay => Rows.Min(row => row.FirstDay);

    public int LastDay => Rows.Max(row => row.LastDay);

    /// <summary>Reads a study's observations without its population, and logs what a fit would.</summary>
    public static ObservedSeries[] Of(Study study, IStudyLog log)
    {
        List<string> warnings = [];
        var all = study.Drifts ? Drifting(study, log, warnings) : ByRegion(study, log, warnings);
        foreach (var warning in warnings.Distinct()) log.Warn(warning);
        return Array.FindAll(all, series => series.Rows.Length > 0);
    }

    /// <summary>From the first day to the last, the count of all classes, with a period spread over its days; NaN where there is none.</summary>
    public double[] ByDay()
    {
        var (first, counts) = (FirstDay, Enumerable.Repeat(double.NaN, LastDay - FirstDay + 1).ToArray());
        foreach (var row in Rows)
        {
            foreach (ref var count in counts.AsSpan(row.FirstDay - first, row.Days)) count = double.MaxNumber(count, 0) + row.Count / row.Days;
        }

        return counts;
    }

    /// <summary>The stretches between the first and the last day in which no class has a count.</summary>
    public List<(int First, int Last)> Gaps()
    {
        List<(int, int)> gaps = [];
        var next = FirstDay;
        foreach (var row in Rows.OrderBy(row => row.FirstDay))
        {
            if (row.FirstDay > next) gaps.Add((next, row.FirstDay - 1));
            next = Math.Max(next, row.LastDay + 1);
        }

        return gaps;
    }

    private static ObservedSeries[] Drifting(Study study, IStudyLog log, List<string> warnings)
    {
        var seen = SeenCounts.Read(study, null, log);
        warnings.AddRange(seen.Warnings);
        return [.. seen.All.Select(series => new ObservedSeries(series.Section, study.Calibration!.Region, new(0, seen.DayZero), series.Reported))];
    }

    private static ObservedSeries[] ByRegion(Study study, IStudyLog log, List<string> warnings)
    {
        var studies = study.Calibration!.Regions.DefaultIfEmpty("").Select(name => Calibration.Region.StudyOf(study, name)).ToArray();
        return
        [
            .. from region in studies.Zip(Observations.Read(studies, log, warnings), (own, cells) => (Study: own, Cells: cells))
               from series in region.Cells.GroupBy(cell => cell.Series, cell => cell.Row)
               let section = region.Study.Calibration!
               select new ObservedSeries(section.Observed[series.Key], section.Region, region.Study.Horizon, [.. series]),
        ];
    }
}
