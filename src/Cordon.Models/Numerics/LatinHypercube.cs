using MathNet.Numerics.Statistics;

namespace Cordon.Models.Numerics;

/// <summary>Draws that cover each input evenly: of n draws, one lies in each n-th of its distribution.</summary>
internal static class LatinHypercube
{
    // Each input takes the least correlated of so many orders, or a few draws could pair every high value with a high one.
    private const int Orders = 40;

    /// <summary>By draw and input, a position inside (0, 1).</summary>
    public static double[][] Of(int draws, int inputs, RandomKey key)
    {
        List<double[]> columns = [];
        for (var input = 0; input < inputs; input++)
        {
            var own = key.For(input);
            var positions = Enumerable.Range(0, draws).Select(part => (part + own.For(0).For(part).Uniform) / draws).ToArray();
            var orders = Enumerable.Range(1, Orders).Select(order => Shuffled(positions, own.For(order)));
            columns.Add(orders.MinBy(column => columns.Select(other => Math.Abs(Correlation.Pearson(column, other))).Append(0).Max())!);
        }
        return [.. Enumerable.Range(0, draws).Select(draw => columns.Select(column => column[draw]).ToArray())];
    }

    private static double[] Shuffled(double[] values, RandomKey key) =>
        [.. values.Index().OrderBy(value => key.For(value.Index).Bits).Select(value => value.Item)];
}
