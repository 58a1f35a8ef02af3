using System.Runtime.CompilerServices;
using Cordon.Models.Numerics;
using Cordon.Models.Runs;
using static Cordon.Models.Compartments.LaneConvolution;

namespace Cordon.Models.Compartments;

/// <summary>The series that follow from a ledger, summed over the groups, in each SIMD lane. Weights are by group, and null for all alike.</summary>
internal sealed class LaneSeries<T>
    where T : unmanaged, ILanes<T>
{
    private readonly Ledger<T> ledger;
    private readonly int days;
    private readonly Dictionary<Series, Part[]> parts = [];

    // Working memory: the rows of a part added up, and what follows from them on some days.
    private readonly AlignedArray<T> mixedByDay, block = new(Block);

    public LaneSeries(IReadOnlyDictionary<Series, SeriesTerm[]> termsBySeries, Ledger<T> ledger, int days)
    {
        this.ledger = ledger;
        this.days = days;
        mixedByDay = new(days);
        foreach (var (series, terms) in termsBySeries)
        {
            parts[series] =
            [
                .. terms.GroupBy(term => term.Curve with { Share = 1 }).Select(alike => new Part(
                    alike.Key, [.. alike], RunningSums(alike.Key.ByLag), RunningSums(alike.Key.FromStart))),
            ];
        }
    }

    public int Days => days;

    public bool Has(Series series) => parts.ContainsKey(series);

    /// <summary>A series over some days that have been lived, both included.</summary>
    public T Sum(Series series, int firstDay, int lastDay)
    {
        T sum = default;
        foreach (var part in parts[series])
        {
            var mixed = Mix(part, null, out var atStart, firstDay - part.Curve.ByLag.Length + 1, lastDay + 1);
            for (var day = firstDay; day <= lastDay; day++) sum += part.Curve.On(mixed[..(day + 1)], atStart);
        }

        return sum;
    }

    /// <summary>It needs no convolution: each day's infections count with what they have added by the end.</summary>
    public T TotalBefore(int end, Series series, double[]? weights)
    {
        T total = default;
        foreach (var part in end == 0 ? [] : parts[series])
        {
            var mixed = Mix(part, weights, out var atStart);
            total += atStart * part.SumsFromStart[end];
            for (var day = 0; day < end; day++) total += mixed[day] * part.SumsByLag[end - day];
        }

        return total;
    }

    /// <summary>Adds a series to a curve, day by day.</summary>
    /// <param name="shares">If given, a factor for each day.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void AddTo(Span<T> curve, Series series, double[]? weights = null, ReadOnlySpan<T> shares = default)
    {
        foreach (var part in parts[series])
        {
            var mixed = Mix(part, weights, out var atStart);
            for (var day = 0; day < curve.Length; day += Block)
            {
                var values = block.Span[..Math.Min(Block, curve.Length - day)];
                if (!shares.IsEmpty && !HasAny(shares.Slice(day, values.Length))) continue;
                var history = mixed[..(day + values.Length)];
                if (values.Length < Block || !part.Curve.TryOnBlock(history, atStart, values)) OneByOne(part.Curve, history, atStart, values);
                for (var i = 0; i < values.Length; i++) curve[day + i] += shares.IsEmpty ? values[i] : shares[day + i] * values[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasAny(ReadOnlySpan<T> amounts)
    {
        T most = default;
        foreach (var amount in amounts) most = T.Max(most, amount);
        return T.AnyAbove(most, 0);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void OneByOne(Convolution curve, ReadOnlySpan<T> history, double atStart, Span<T> lastDays)
    {
        for (var back = 0; back < lastDays.Length; back++) lastDays[^(back + 1)] = curve.On(history[..^back], atStart);
    }

    // Entry n is the sum of the first n values.
    private double[] RunningSums(double[] values)
    {
        var sums = new double[days + 1];
        for (var count = 1; count <= days; count++) sums[count] = sums[count - 1] + (count <= values.Length ? values[count - 1] : 0);
        return sums;
    }

    // Only the days from the first to before the end are filled.
    private ReadOnlySpan<T> Mix(Part part, double[]? weights, out double atStart, int firstDay = 0, int end = int.MaxValue)
    {
        atStart = 0;
        var wanted = Math.Clamp(firstDay, 0, Math.Min(end, days))..Math.Min(end, days);
        var mixed = mixedByDay.Span[wanted];
        var isFirst = true;
        foreach (var term in part.Terms)
        {
            var weight = (weights?[term.Group] ?? 1) * term.Curve.Share;
            atStart += weight * term.AtStart;
            if (weight == 0) continue;
            var own = ledger[term.Entry, term.Strain, term.Group][wanted];
            for (var day = 0; day < mixed.Length && isFirst; day++) mixed[day] = own[day] * weight;
            for (var day = 0; day < mixed.Length && !isFirst; day++) mixed[day] += own[day] * weight;
            isFirst = false;
        }

        if (isFirst) mixed.Clear();
        return mixedByDay.Span;
    }

    /// <summary>Terms that share a curve, so that their rows can be added before they are convolved.</summary>
    private sealed record Part(Convolution Curve, SeriesTerm[] Terms, double[] SumsByLag, double[] SumsFromStart);
}
