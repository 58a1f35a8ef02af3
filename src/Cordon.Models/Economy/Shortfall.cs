using System.Runtime.CompilerServices;
using Cordon.Models.Numerics;

namespace Cordon.Models.Economy;

/// <summary>
/// 1 − (1 − x)ᵉ, the output lost when a share x of labour is missing, in each lane. It is a polynomial that uses only sums and
/// products, so it is faster than a logarithm and an exponential, and has the same bits at every vector width.
/// </summary>
internal sealed class Shortfall
{
    // The function is smooth up to x = 1, so on this range each term gains a factor of 3 + √8, to some 1e-12 in all.
    private const double Reach = 0.5;
    private const int Terms = 16;

    private readonly double elasticity;

    // Of the shortfall over x, by rising power of x's position in the range, which runs from −1 to 1.
    private readonly double[] coefficients = new double[Terms];

    public Shortfall(double elasticity)
    {
        this.elasticity = elasticity;
        var nodes = Enumerable.Range(0, Terms).Select(i => Math.Cos(Math.PI * (i + 0.5) / Terms)).ToArray();
        var differences = nodes.Select(node => (node + 1) * Reach / 2).Select(x => Exact(x) / x).ToArray();

        // Newton's form through Chebyshev's nodes, then multiplied out.
        for (var order = 1; order < Terms; order++)
        {
            for (var i = Terms - 1; i >= order; i--) differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - order]);
        }

        for (var i = Terms - 1; i >= 0; i--)
        {
            for (var power = Terms - 1; power >= 0; power--)
                coefficients[power] = (power > 0 ? coefficients[power - 1] : differences[i]) - nodes[i] * coefficients[power];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of<T>(T missing)
        where T : unmanaged, ILanes<T>
    {
        // Four short chains of products, which the processor runs side by side.
        var position = missing * (2 / Reach) - 1;
        var square = position * position;
        var fourth = square * square;
        var terms = coefficients.AsSpan(0, Terms);
        var sum = Cubic(terms[12..], position, square);
        sum = sum * fourth + Cubic(terms[8..], position, square);
        sum = sum * fourth + Cubic(terms[4..], position, square);
        sum = (sum * fourth + Cubic(terms, position, square)) * missing;
        return T.AnyAbove(missing, Reach) ? Beyond(missing, sum) : sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Cubic<T>(ReadOnlySpan<double> terms, T x, T square)
        where T : unmanaged, ILanes<T> => x * terms[1] + terms[0] + square * (x * terms[3] + terms[2]);

    private T Beyond<T>(T missing, T within)
        where T : unmanaged, ILanes<T>
    {
        Span<double> values = stackalloc double[T.Count];
        T.Store(missing, values);
        foreach (ref var value in values) value = Exact(value);
        return T.Select(T.AtMost(missing, Reach), within, T.Load(values));
    }

    private double Exact(double missing) => 1 - Math.Pow(Math.Max(0, 1 - missing), elasticity);
}
