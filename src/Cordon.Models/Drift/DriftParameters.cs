using Cordon.Models.People;

namespace Cordon.Models.Drift;

/// <summary>
/// The unknowns of a drifting epidemic, all logarithms, with their priors. A point holds the start, the knots of transmission, and then
/// for each series its level, each class's own departure from that, the weekdays' effects, and the shortfall of its last days.
/// </summary>
internal sealed class DriftParameters
{
    public const int Start = 0;

    // These priors are guesses. They are wide, so that the data decide.
    private const double StartDeviation = 3, WeekdayDeviation = 1.5, ShortfallDeviation = 1.5, LateDayDeviation = 0.7;
    private static readonly WalkPrior OfClass = WalkPrior.Tethered(0, spread: 0.6, step: 0.25, spacingDays: 56);

    private readonly List<Penalty> penalties = [];
    private readonly List<double> expected = [];
    private readonly Horizon horizon;
    private readonly OfSeries[] bySeries;

    /// <param name="start">The expected logarithm of <see cref="TransmissionPath.AtStart"/>.</param>
    public DriftParameters(
        Horizon horizon, double start, WalkPrior transmission, IReadOnlyList<ReportedSeries> series, IReadOnlyList<ReportedCount> counts)
    {
        this.horizon = horizon;
        AddOne(start, StartDeviation);
        Transmission = AddWalk(transmission);
        bySeries = [.. series.Select((own, s) => AddSeries(own, [.. counts.Where(count => count.Series == s)]))];
    }

    public int Count => expected.Count;

    public Walk Transmission { get; }

    public IReadOnlyList<Penalty> Penalties => penalties;

    /// <summary>The priors' mean.</summary>
    public double[] Expected => [.. expected];

    /// <summary>How many of the first parameters bear on the epidemic within so many days.</summary>
    public int OfEpidemic(int days) => Transmission.TermsOn(days - 1).After.Parameter + 1;

    public TransmissionPath PathAt(double[] point) =>
        new([.. Enumerable.Range(0, horizon.Days).Select(day => Math.Exp(Transmission.On(day, point)))], Math.Exp(point[Start]));

    public Walk LevelOf(int series) => bySeries[series].Level;

    /// <summary>The logarithm of a class's reports for each event, without the weekday.</summary>
    public double LevelOn(int series, int reported, int day, double[] point) =>
        bySeries[series].Level.On(day, point) + (bySeries[series].Classes.ElementAtOrDefault(reported)?.On(day, point) ?? 0);

    /// <summary>Writes the terms whose sum is the logarithm of a day's reports for each event, and returns their number.</summary>
    /// <param name="isComplete">Whether the reports that are still to come count too.</param>
    public int TermsOn(int series, int reported, int day, bool isComplete, Span<Term> terms)
    {
        var own = bySeries[series];
        var count = 0;
        (terms[count++], terms[count++]) = own.Level.TermsOn(day);
        if (own.Classes.Length > 0) (terms[count++], terms[count++]) = own.Classes[reported].TermsOn(day);
        if (own.Weekdays is { } sunday) terms[count++] = new(sunday + (int)horizon.WeekdayOf(day), 1);
        if (isComplete || own.Shortfall is not { } shortfall) return count;
        if (day > own.LastDay || own.LastDay - day >= own.IncompleteDays) return count;

        // The shortfall is whole on the last day and fades along a parabola, from which each day may depart.
        var daysAgo = own.LastDay - day;
        var nearness = 1 - (double)daysAgo / own.IncompleteDays;
        terms[count++] = new(shortfall, -nearness * nearness);
        terms[count++] = new(shortfall + 1 + daysAgo, nearness);
        return count;
    }

    private OfSeries AddSeries(ReportedSeries series, ReportedCount[] counts)
    {
        var level = AddWalk(series.Level);
        var classes = series.Shares.Length > 1 ? Array.ConvertAll(series.Shares, _ => AddWalk(OfClass)) : [];
        var weekdays = Array.Exists(counts, count => count.Days == 1) ? AddWeekdays() : (int?)null;
        var shortfall = series.IncompleteDays > 0 ? AddOne(0, ShortfallDeviation) : (int?)null;
        for (var day = 0; day < series.IncompleteDays; day++) AddOne(0, LateDayDeviation);
        return new OfSeries(level, classes, weekdays, shortfall, counts.Max(count => count.LastDay), series.IncompleteDays);
    }

    // Their mean is held at 0, so that the level keeps its meaning.
    private int AddWeekdays()
    {
        Term[] all = [.. Enumerable.Range(0, 7).Select(_ => new Term(AddOne(0, WeekdayDeviation), 1.0 / 7))];
        penalties.Add(new Penalty(all, 0, 0.05));
        return all[0].Parameter;
    }

    private int AddOne(double mean, double deviation)
    {
        penalties.Add(new Penalty([new(Count, 1)], mean, deviation));
        expected.Add(mean);
        return Count - 1;
    }

    private Walk AddWalk(WalkPrior prior)
    {
        var walk = new Walk(Count, (horizon.Days - 1) / prior.SpacingDays + 2, prior);
        penalties.AddRange(walk.Penalties);
        expected.AddRange(Enumerable.Repeat(prior.Mean, walk.Knots));
        return walk;
    }

    private sealed record OfSeries(Walk Level, Walk[] Classes, int? Weekdays, int? Shortfall, int LastDay, int IncompleteDays);
}
