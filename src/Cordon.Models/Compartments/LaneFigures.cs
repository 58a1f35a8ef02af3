using Cordon.Models.Numerics;
using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>A run's figures, with the deaths for want of a bed, in each SIMD lane. <see cref="Figure"/> has their plain twins.</summary>
internal sealed class LaneFigures<T>(CompartmentModel model, LaneSeries<T> series)
    where T : unmanaged, ILanes<T>
{
    private readonly int days = model.Horizon.Days;
    private readonly Overflow? overflow = model.Spec.Overflow;
    private readonly double doses = model.Spec.Campaigns?.Expected.Doses().Sum() ?? 0;
    private readonly double[] tollByGroup = new double[model.Groups];

    // By day.
    private readonly AlignedArray<T> working = new(series.Days), absentByDay = new(series.Days), furtherByDay = new(series.Days);
    private readonly AlignedArray<T> beds = new(series.Days), icuBeds = new(series.Days);
    private readonly AlignedArray<T> withoutBed = new(series.Days), withoutIcu = new(series.Days);
    private bool knowsBeds, knowsIcuBeds, knowsShortage;

    /// <summary>Before each run.</summary>
    public void Reset() => knowsBeds = knowsIcuBeds = knowsShortage = false;

    public T Measure(Figure figure)
    {
        var (measured, aggregate) = figure.Form!.Value;
        if (aggregate == Aggregate.Total) return Total(measured, figure.FirstDay, figure.Weights);
        T result = default, one = 1;
        foreach (var value in Curve(measured))
            result = aggregate == Aggregate.Peak ? T.Max(result, value) : result + one - (one & T.AtMost(value, figure.Level));
        return result;
    }

    /// <summary>By day, the people infectious or dead at its start, or in quarantine.</summary>
    public ReadOnlySpan<T> Absent(Absence? absence)
    {
        var absent = Filled(absentByDay.Span, Series.Infectious, absence?.WhenInfectious);
        if (series.Has(Series.Quarantined)) series.AddTo(absent, Series.Quarantined, absence?.WhenAway);
        var further = FromOverflow(Series.Deaths, absence?.WhenAway);
        var deaths = Filled(working.Span, Series.Deaths, absence?.WhenAway);
        T dead = default;
        for (var day = 0; day < days; day++)
        {
            absent[day] += dead;
            dead += further.IsEmpty ? deaths[day] : deaths[day] + further[day];
        }

        return absent;
    }

    private T Total(Series measured, int firstDay, double[]? weights)
    {
        // No policy changes who is vaccinated.
        if (measured == Series.Doses) return doses;
        var isOverflow = measured == Series.OverflowDeaths;
        var total = isOverflow ? default : series.TotalBefore(days, measured, weights) - series.TotalBefore(firstDay, measured, weights);
        var further = FromOverflow(isOverflow ? Series.Deaths : measured, weights);
        for (var day = firstDay; day < further.Length; day++) total += further[day];
        return total;
    }

    // The beds serve both the shortage and a cap, so they are worked out once.
    private ReadOnlySpan<T> Curve(Series measured)
    {
        if (measured is not (Series.Beds or Series.IcuBeds)) return Filled(working.Span, measured);
        ref var isKnown = ref measured == Series.Beds ? ref knowsBeds : ref knowsIcuBeds;
        var curve = (measured == Series.Beds ? beds : icuBeds).Span;
        if (!isKnown) Filled(curve, measured);
        isKnown = true;
        return curve;
    }

    private Span<T> Filled(Span<T> curve, Series measured, double[]? weights = null)
    {
        curve.Clear();
        series.AddTo(curve, measured, weights);
        return curve;
    }

    // By day, what full hospitals add to a series; empty if nothing. Overflow.AddTo is its plain twin.
    private ReadOnlySpan<T> FromOverflow(Series measured, double[]? weights)
    {
        if (overflow?.Tolls.GetValueOrDefault(measured) is not { } toll) return [];
        if (!knowsShortage) FindShortage(overflow);
        var further = furtherByDay.Span;
        further.Clear();
        var delayed = further[Math.Min(days, overflow.DelayDays)..];
        AddTurnedAway(delayed, Series.Admissions, withoutBed.Span, toll.InWard, weights);
        if (series.Has(Series.IcuAdmissions)) AddTurnedAway(delayed, Series.IcuAdmissions, withoutIcu.Span, toll.InIcu, weights);
        return further;
    }

    private void FindShortage(Overflow hospitals)
    {
        Span<T> inWard = withoutBed.Span, inIcu = withoutIcu.Span;
        var needed = Curve(Series.Beds);
        var neededInIcu = series.Has(Series.IcuBeds) ? Curve(Series.IcuBeds) : [];
        for (var day = 0; day < days; day++)
            (inWard[day], inIcu[day]) = hospitals.TurnedAway(needed[day], neededInIcu.IsEmpty ? default : neededInIcu[day]);
        knowsShortage = true;
    }

    private void AddTurnedAway(Span<T> further, Series admissions, ReadOnlySpan<T> shares, double[] toll, double[]? weights)
    {
        if (!LaneSeries<T>.HasAny(shares)) return;
        for (var g = 0; g < toll.Length; g++) tollByGroup[g] = toll[g] * (weights?[g] ?? 1);
        series.AddTo(further, admissions, tollByGroup, shares);
    }
}
