using System.Runtime.CompilerServices;
using Cordon.Models.Numerics;

namespace Cordon.Models.Compartments;

/// <summary>What the renewal equation books for each strain, group and day. Every series is a convolution of these.</summary>
internal enum Entry
{
    Infections,

    /// <summary>The infections, each times what immunity leaves of its infectiousness.</summary>
    Spreading,

    /// <summary>The first cases of a household that those are worth there.</summary>
    FirstCases,

    // What the day's infections will lead to.
    Admissions,
    IcuAdmissions,
    Deaths,

    // What happens that day, for all strains together. It is booked under the first.
    Tests,
    Detected,
    Traced,
    Quarantined,

    // Few searches ask for the rest, so a ledger may end before them.
    WorkYearsLost,
    LifeYearsLost,
    Reinfections,
    InfectionsAtHome,
}

/// <summary>A part of a series: a row of the ledger, convolved.</summary>
/// <param name="AtStart">What those who are infectious at the start count for in the row's units.</param>
internal sealed record SeriesTerm(Entry Entry, int Strain, int Group, Convolution Curve, double AtStart = 0);

/// <summary>A run's entries by day, with one policy in each lane.</summary>
/// <param name="last">It has no entries after this one.</param>
/// <param name="pastDays">The days before day 0 that each row also has.</param>
internal readonly struct Ledger<T>(Entry last, int strains, int groups, int days, int pastDays)
    where T : unmanaged, ILanes<T>
{
    private readonly int rowLength = pastDays + days, entryLength = strains * groups * (pastDays + days);
    private readonly AlignedArray<T> values = new(((int)last + 1) * strains * groups * (pastDays + days));

    /// <summary>From day 0 on.</summary>
    public Span<T> this[Entry entry, int strain, int group] => values.Span.Slice(StartOf(entry, strain, group) + pastDays, days);

    /// <param name="row">Strain · groups + group.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(Entry entry, int row, int day) => ref values.Span[(int)entry * entryLength + row * rowLength + pastDays + day];

    /// <summary>A curve's value on a day, from a row up to that day.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Convolve(Convolution curve, Entry entry, int strain, int group, int day, double atStart) =>
        curve.On<T>(values.Span.Slice(StartOf(entry, strain, group), pastDays + day + 1), atStart);

    /// <summary>The same for every group, each with its own curve.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Convolve(Convolution[] curves, Entry entry, int strain, int day, double[] atStart, Span<T> byGroup)
    {
        for (var group = 0; group < byGroup.Length; group++) byGroup[group] = Convolve(curves[group], entry, strain, group, day, atStart[group]);
    }

    /// <summary>Books the last days before day 0.</summary>
    public void SetPast(Entry entry, int strain, int group, double[] oldestFirst)
    {
        var past = values.Span.Slice(StartOf(entry, strain, group) + pastDays - oldestFirst.Length, oldestFirst.Length);
        for (var day = 0; day < past.Length; day++) past[day] = oldestFirst[day];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StartOf(Entry entry, int strain, int group) => (int)entry * entryLength + (strain * groups + group) * rowLength;
}
