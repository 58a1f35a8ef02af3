namespace Cordon.Models.Runs;

/// <summary>One run of either model: its series by day and group.</summary>
internal sealed class Outcome
{
    private readonly double[]?[] values = new double[Enum.GetValues<Series>().Length][];

    public Outcome(int days, int groups, IReadOnlyList<Series> recorded)
    {
        (Days, Groups, Recorded) = (days, groups, recorded);
        foreach (var series in recorded) values[(int)series] = new double[days * groups];
    }

    public int Days { get; }

    public int Groups { get; }

    public IReadOnlyList<Series> Recorded { get; }

    public ref double this[Series series, int day, int group] => ref Of(series)[day * Groups + group];

    /// <summary>The day's value over all groups.</summary>
    public double On(Series series, int day)
    {
        var sum = 0.0;
        foreach (var value in Of(series).AsSpan(day * Groups, Groups)) sum += value;
        return sum;
    }

    public double Total(Series series) => Of(series).Sum();

    public double Peak(Series series) => Enumerable.Range(0, Days).Max(day => On(series, day));

    private double[] Of(Series series) =>
        values[(int)series] ?? throw new ArgumentException($"The model records no {series}.", nameof(series));
}
