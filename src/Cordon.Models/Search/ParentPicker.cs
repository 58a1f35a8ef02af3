using Cordon.Models.Numerics;

namespace Cordon.Models.Search;

/// <summary>Draws the policy of a front to vary next. Many threads may draw at once.</summary>
internal sealed class ParentPicker
{
    // Shares of the draws, tuned on the case front-targeted. The rest are spread evenly over the front, however its policies crowd.
    private const double ByYouth = 0.5, ByCount = 0.125;

    // The boxes along each of three objectives.
    private const int Side = 16;

    // Running sums of each policy's chance.
    private double[] youth = [], room = [];
    private int count;
    private bool isLine;

    /// <summary>Must be called whenever the front has changed.</summary>
    /// <param name="now">The number of the next evaluation, and more by about a round.</param>
    public void Weigh(ParetoArchive archive, long now)
    {
        (count, isLine) = (archive.Count, archive.Objectives == 2);
        if (count < 3) return;
        if (youth.Length < count) (youth, room) = (new double[2 * count], new double[2 * count]);

        // What lies near a policy that was just found has not been tried yet.
        for (var (i, sum) = (0, 0.0); i < count; i++)
        {
            var age = (double)(now - archive[i].Number);
            youth[i] = sum += 1 / (age * age);
        }

        if (isLine) MeasureLength(archive.Column(0), archive.Column(1));
        else MeasureCrowds(archive);
    }

    public int Pick(ref RandomStream draws)
    {
        var way = draws.Uniform();
        if (count < 3 || way < ByCount) return draws.Below(count);
        var sums = (way < ByCount + ByYouth ? youth : room).AsSpan(0, count);
        var after = ParetoArchive.CountUpTo(sums, draws.Uniform() * sums[^1]);

        // A stretch of the line has a policy at either end.
        return Math.Clamp(isLine && way >= ByCount + ByYouth ? after - draws.Below(2) : after, 0, count - 1);
    }

    // The length of the front up to each policy, with both objectives scaled to their range.
    private void MeasureLength(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys)
    {
        var (perX, perY) = (1 / (xs[^1] - xs[0]), 1 / (ys[0] - ys[^1]));
        for (var i = 0; i < xs.Length; i++) room[i] = (xs[i] - xs[0]) * perX + (ys[0] - ys[i]) * perY;
    }

    private void MeasureCrowds(ParetoArchive archive)
    {
        var (boxes, crowds) = (new int[count], new int[Side * Side * Side]);
        for (var objective = 0; objective < archive.Objectives; objective++)
        {
            var column = archive.Column(objective);
            var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
            foreach (var value in column) (least, most) = (Math.Min(least, value), Math.Max(most, value));
            var perUnit = (Side - 1e-6) / Math.Max(1e-300, most - least);
            for (var i = 0; i < count; i++) boxes[i] = boxes[i] * Side + (int)((column[i] - least) * perUnit);
        }

        foreach (var box in boxes) crowds[box]++;
        for (var (i, sum) = (0, 0.0); i < count; i++) room[i] = sum += 1.0 / crowds[boxes[i]];
    }
}
