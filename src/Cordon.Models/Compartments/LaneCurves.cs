using Cordon.Models.Numerics;
using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>The series that follow from infections, summed over the groups, and their figures, in each SIMD lane.</summary>
internal sealed class LaneCurves<T>
    where T : unmanaged, ILanes<T>
{
    private readonly Ledger<T> ledger;
    private readonly int days;
    private readonly Dictionary<Series, Part[]> parts = [];
    private readonly AlignedArray<T> mixedByDay, curveByDay, absentByDay, furtherByDay, withoutBed, withoutIcu;
    private readonly Overflow? overflow;
    private readonly double[] tollByGroup;
    private bool knowsShortage;

    public LaneCurves(CompartmentModel model, Ledger<T> ledger)
    {
        this.ledger = ledger;
        days = model.Horizon.Days;
        mixedByDay = new(days);
        curveByDay = new(days);
        absentByDay = new(days);
        furtherByDay = new(days);
        withoutBed = new(days);
        withoutIcu = new(days);
        overflow = model.Spec.Overflow;
        tollByGroup = new double[model.Groups];
        foreach (var (series, terms) in model.Renewal.Terms)
        {
            parts[series] =
            [
                .. terms.GroupBy(term => term.Curve).Select(alike => new Part(
                    alike.Key, [.. alike], RunningSums(alike.Key.ByLag), RunningSums(alike.Key.FromStart))),
            ];
        }
    }

    public bool Has(Series series) => parts.ContainsKey(series);

    /// <summary>Before each run.</summary>
    public void Reset() => knowsShortage = false;

    public T Measure(Figure figure)
    {
        var (series, aggregate) = figure.Form!.Value;
        if (aggregate == Aggregate.Total)
        {
            var total = TotalBefore(days, series, figure.Weights) - TotalBefore(figure.FirstDay, series, figure.Weights);
            if (overflow?.Tolls.GetValueOrDefault(series) is not { } toll) return total;
            foreach (var further in FromOverflow(toll, figure.Weights)[figure.FirstDay..]) total += further;
            return total;
        }

        T result = default, one = 1;
        foreach (var value in Curve(series))
            result = aggregate == Aggregate.Peak ? T.Max(result, value) : result + one - (one & T.AtMost(value, figure.Level));
        return result;
    }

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

    /// <summary>By day, the people infectious or dead at its start, or in quarantine.</summary>
    public ReadOnlySpan<T> Absent(Absence? absence)
    {
        var absent = absentByDay.Span;
        Curve(Series.Infectious, absence?.WhenInfectious).CopyTo(absent);
        if (Has(Series.Quarantined))
        {
            var quarantined = Curve(Series.Quarantined, absence?.WhenAway);
            for (var day = 0; day < absent.Length; day++) absent[day] += quarantined[day];
        }

        var further = overflow is null ? [] : FromOverflow(overflow.Tolls[Series.Deaths], absence?.WhenAway);
        var deaths = Curve(Series.Deaths, absence?.WhenAway);
        T dead = default;
        for (var day = 0; day < absent.Length; day++)
        {
            absent[day] += dead;
            dead += further.IsEmpty ? deaths[day] : deaths[day] + further[day];
        }

        return absent;
    }

    // By day, what full hospitals add to a series. Overflow.AddTo is its plain twin.
    private ReadOnlySpan<T> FromOverflow(Toll toll, double[]? weights)
    {
        if (!knowsShortage) FindShortage();
        var further = furtherByDay.Span;
        further.Clear();
        AddTurnedAway(Series.Admissions, withoutBed.Span, toll.InWard, weights);
        if (Has(Series.IcuAdmissions)) AddTurnedAway(Series.IcuAdmissions, withoutIcu.Span, toll.InIcu, weights);
        return further;
    }

    private void FindShortage()
    {
        Span<T> inWard = withoutBed.Span, inIcu = withoutIcu.Span;
        Curve(Series.Beds).CopyTo(inWard);
        var icuBeds = Has(Series.IcuBeds) ? Curve(Series.IcuBeds) : [];
        for (var day = 0; day < days; day++) (inWard[day], inIcu[day]) = overflow!.TurnedAway(inWard[day], icuBeds.IsEmpty ? default : icuBeds[day]);
        knowsShortage = true;
    }

    private void AddTurnedAway(Series admissions, ReadOnlySpan<T> shares, double[] toll, double[]? weights)
    {
        for (var g = 0; g < toll.Length; g++) tollByGroup[g] = toll[g] * (weights?[g] ?? 1);
        var further = furtherByDay.Span[Math.Min(days, overflow!.DelayDays)..];
        foreach (var part in parts[admissions])
        {
            var mixed = Mix(part, tollByGroup, out var atStart);
            for (var day = 0; day < further.Length; day++)
            {
                if (T.AnyAbove(shares[day], 0)) further[day] += shares[day] * part.Curve.On(mixed[..(day + 1)], atStart);
            }
        }
    }

    // Entry n is the sum of the first n values.
    private double[] RunningSums(double[] values)
    {
        var sums = new double[days + 1];
        for (var count = 1; count <= days; count++) sums[count] = sums[count - 1] + values.ElementAtOrDefault(count - 1);
        return sums;
    }

    // A total needs no convolution: each day's infections count with what they have added by the end.
    private T TotalBefore(int end, Series series, double[]? weights)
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

    private ReadOnlySpan<T> Curve(Series series, double[]? weights = null)
    {
        var curve = curveByDay.Span;
        curve.Clear();
        foreach (var part in parts[series])
        {
            var mixed = Mix(part, weights, out var atStart);
            for (var day = 0; day < curve.Length; day++) curve[day] += part.Curve.On(mixed[..(day + 1)], atStart);
        }

        return curve;
    }

    // Only the days from the first to before the end are filled.
    private ReadOnlySpan<T> Mix(Part part, double[]? weights, out double atStart, int firstDay = 0, int end = int.MaxValue)
    {
        atStart = 0;
        var wanted = Math.Clamp(firstDay, 0, Math.Min(end, days))..Math.Min(end, days);
        var mixed = mixedByDay.Span[wanted];
        mixed.Clear();
        foreach (var term in part.Terms)
        {
            var own = ledger[term.Entry, term.Strain, term.Group][wanted];
            var weight = weights?[term.Group] ?? 1;
            atStart += weight * term.AtStart;
            for (var day = 0; day < mixed.Length && weight != 0; day++) mixed[day] += own[day] * weight;
        }
        return mixedByDay.Span;
    }

    /// <summary>Terms that share a curve, so that their rows can be added before they are convolved.</summary>
    private sealed record Part(Convolution Curve, SeriesTerm[] Terms, double[] SumsByLag, double[] SumsFromStart);
}
