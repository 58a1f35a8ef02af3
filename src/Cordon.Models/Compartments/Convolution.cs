namespace Cordon.Models.Compartments;

/// <summary>What one infection adds to a quantity on each later day.</summary>
/// <param name="ByLag">For someone infected 0, 1, 2 … days before.</param>
/// <param name="FromStart">By day, for someone who is infectious at the start.</param>
internal sealed record Convolution(double[] ByLag, double[] FromStart)
{
    /// <summary>Counts each day's own.</summary>
    public static Convolution Itself { get; } = new([1], []);

    /// <summary>A factor on both, so that groups can share the arrays.</summary>
    public double Share { get; init; } = 1;

    /// <summary>The same without the lags that hold so little of the whole. The last one that is kept takes their sum.</summary>
    public Convolution Trimmed(double tail) => this with { ByLag = Trim(ByLag, tail), FromStart = Trim(FromStart, tail) };

    /// <summary>
    /// Infectiousness with the same sum, of which more comes early, as later attempts reach people who are infected already.
    /// If a whole course yields y = 1 / (1 + κ) of its attempts, then after a share F of them the next one yields 1 / (1 + κF)².
    /// </summary>
    public Convolution Hastened(double yield) => yield == 1 ? this : this with { ByLag = Hasten(ByLag, yield), FromStart = Hasten(FromStart, yield) };

    /// <summary>What follows if each unit of this adds so much to another quantity, 0, 1, 2 … days later.</summary>
    public Convolution Then(double[] byLag) => this with { ByLag = Convolve(ByLag, byLag), FromStart = Convolve(FromStart, byLag) };

    /// <summary>The quantity on a day.</summary>
    /// <param name="infections">At day · groups + group.</param>
    public double On(int day, ReadOnlySpan<double> infections, int group, int groups, double atStart)
    {
        var sum = day < FromStart.Length ? atStart * FromStart[day] : 0;
        for (var lag = Math.Min(day, ByLag.Length - 1); lag >= 0; lag--) sum += ByLag[lag] * infections[(day - lag) * groups + group];
        return Share * sum;
    }

    private static double[] Convolve(double[] first, double[] second)
    {
        var sums = new double[Math.Max(0, first.Length + second.Length - 1)];
        for (var i = 0; i < first.Length; i++)
        {
            for (var k = 0; k < second.Length; k++) sums[i + k] += first[i] * second[k];
        }

        return sums;
    }

    private static double[] Hasten(double[] values, double yield)
    {
        var total = values.Sum();
        var hastened = new double[values.Length];
        var attempted = 0.0;
        for (var lag = 0; lag < values.Length && total > 0; lag++)
        {
            hastened[lag] = total * (Infected(attempted + values[lag] / total) - Infected(attempted));
            attempted += values[lag] / total;
        }

        return hastened;

        double Infected(double share) => share / (yield + (1 - yield) * share);
    }

    private static double[] Trim(double[] values, double tail)
    {
        var spare = tail * values.Sum();
        var length = values.Length;
        var cut = 0.0;
        while (length > 1 && cut + values[length - 1] <= spare) cut += values[--length];
        var kept = values[..length];
        if (length > 0) kept[^1] += cut;
        return kept;
    }
}
