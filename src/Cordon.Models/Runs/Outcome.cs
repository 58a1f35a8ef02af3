using Cordon.Models.Policies;

namespace Cordon.Models.Runs;

/// <summary>One run of either model: its series by day and group.</summary>
internal sealed class Outcome
{
    private readonly double[]?[] values;

    public Outcome(int days, int groups, IReadOnlyList<Series> recorded)
    {
        (Days, Groups, Recorded) = (days, groups, recorded);
        values = new double[1 + (int)recorded.Append(Series.InfectionsOfFirstStrain).Max()][];
        foreach (var series in recorded) values[(int)series] = new double[days * groups];
    }

    public int Days { get; }

    public int Groups { get; }

    public IReadOnlyList<Series> Recorded { get; }

    /// <summary>Null under a calendar.</summary>
    public TierCourse? Tiers { get; set; }

    /// <summary>Which draw of a study's uncertain inputs it had.</summary>
    public int Draw { get; set; }

    public ref double this[Series series, int day, int group] => ref Of(series)[day * Groups + group];

    /// <summary>Adds to a day's value, unless that day lies outside the run.</summary>
    public void Add(Series series, int day, int group, double amount)
    {
        if (day >= 0 && day < Days) this[series, day, group] += amount;
    }

    /// <summary>Counts one person for so many days from a day on. A part of a day counts as that part.</summary>
    public void Occupy(Series series, int firstDay, double days, int group)
    {
        for (var later = Math.Max(0, -firstDay); later < days && firstDay + later < Days; later++)
            this[series, firstDay + later, group] += Math.Min(1, days - later);
    }

    /// <summary>The day's value over all groups.</summary>
    public double On(Series series, int day)
    {
        var sum = 0.0;
        foreach (var value in Of(series).AsSpan(day * Groups, Groups)) sum += value;
        return sum;
    }

    public double Total(Series series) => Of(series).Sum();

    /// <summary>Each day's value over all groups.</summary>
    public IEnumerable<double> Curve(Series series) => Enumerable.Range(0, Days).Select(day => On(series, day));

    public double Peak(Series series) => Curve(series).Max();

    public bool Has(Series series) => (int)series < values.Length && values[(int)series] is not null;

    /// <summary>The calendar that a policy came to in this run.</summary>
    public Policy Followed(Policy policy) => policy.Ladder is { } ladder ? new Policy(policy.Name, ladder.AsPhases(Tiers!.Tier)) : policy;

    /// <summary>The same run without its other series.</summary>
    public Outcome Only(IEnumerable<Series> kept)
    {
        var part = new Outcome(Days, Groups, [.. kept.Where(Has)]) { Tiers = Tiers, Draw = Draw };
        foreach (var series in part.Recorded) part.values[(int)series] = Of(series);
        return part;
    }

    /// <summary>All of it, to send to another rank.</summary>
    public double[] ToNumbers() =>
    [
        Days, Groups, Draw, Recorded.Count, .. Recorded.Select(series => (double)series), .. Recorded.SelectMany(Of),
        .. Tiers?.Signal ?? [], .. Tiers?.Tier ?? [],
    ];

    public static Outcome FromNumbers(double[] numbers)
    {
        var start = 4 + (int)numbers[3];
        var outcome = new Outcome((int)numbers[0], (int)numbers[1], [.. numbers[4..start].Select(series => (Series)series)]);
        outcome.Draw = (int)numbers[2];
        var length = outcome.Days * outcome.Groups;
        foreach (var (i, series) in outcome.Recorded.Index()) numbers.AsSpan(start + i * length, length).CopyTo(outcome.Of(series));
        if (numbers[(start + outcome.Recorded.Count * length)..] is [_, ..] course)
            outcome.Tiers = new TierCourse(course[..outcome.Days], Array.ConvertAll(course[outcome.Days..], tier => (int)tier));
        return outcome;
    }

    /// <summary>Turns a sample's counts into those of the real people.</summary>
    public void ScaleUp(double sampleRate)
    {
        if (sampleRate == 1) return;
        foreach (var series in Recorded)
        {
            foreach (ref var value in Of(series).AsSpan()) value /= sampleRate;
        }
    }

    /// <summary>At day · groups + group.</summary>
    public double[] Of(Series series) =>
        values[(int)series] ?? throw new ArgumentException($"The model records no {series}.", nameof(series));
}
