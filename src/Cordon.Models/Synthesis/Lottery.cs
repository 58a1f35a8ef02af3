using Cordon.Models.Numerics;

namespace Cordon.Models.Synthesis;

/// <summary>Draws a number from 0, each with its weight.</summary>
internal sealed class Lottery
{
    private readonly double[] upTo;

    public Lottery(IEnumerable<double> weights)
    {
        upTo = [.. weights];
        for (var i = 1; i < upTo.Length; i++) upTo[i] += upTo[i - 1];
    }

    public double Total => upTo.Length > 0 ? upTo[^1] : 0;

    public int Draw(ref RandomStream random) => At(random.Uniform());

    /// <summary>As many draws in random order, in which each number comes as often as its weight says, to within one.</summary>
    public int[] Deal(int count, ref RandomStream random)
    {
        var (dealt, offset) = (new int[count], random.Uniform());
        for (var i = 0; i < count; i++) dealt[i] = At((i + offset) / count);
        Shuffle(dealt.AsSpan(), ref random);
        return dealt;
    }

    public static void Shuffle<T>(Span<T> items, ref RandomStream random)
    {
        for (var i = items.Length - 1; i > 0; i--)
        {
            var other = random.Below(i + 1);
            (items[i], items[other]) = (items[other], items[i]);
        }
    }

    /// <summary>Rounds up or down so that the mean is the number.</summary>
    public static int Round(double number, ref RandomStream random) => (int)(number + random.Uniform());

    /// <summary>Cuts a count into the fewest runs of at most a size, as even as they can be.</summary>
    public static IEnumerable<Range> Cut(int count, int most)
    {
        var parts = (count + (long)most - 1) / most;
        for (long part = 0; part < parts; part++) yield return (int)(part * count / parts)..(int)((part + 1) * count / parts);
    }

    private int At(double quantile)
    {
        var (low, high, mark) = (0, upTo.Length - 1, quantile * Total);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (upTo[middle] < mark) low = middle + 1;
            else high = middle;
        }

        return low;
    }
}
