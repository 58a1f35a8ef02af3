using System.Numerics;
using System.Runtime.CompilerServices;
using Cordon.Models.Numerics;

namespace Cordon.Models.Compartments;

/// <summary>The infected on their way back to the <see cref="Susceptibles{T}"/>. All take their strain's mean latent and infectious time.</summary>
internal sealed class Recoveries<T>
    where T : unmanaged, ILanes<T>
{
    private readonly double[] delays;
    private readonly double delayAtStart;
    private readonly int length;

    // A ring of days for each stratum and strain.
    private readonly AlignedArray<T> due;

    public Recoveries(GroupStrain[] strains, int strata)
    {
        // Those who recover during a day are at risk for half of it, and those infected during a day were so at noon.
        delays = Array.ConvertAll(strains, strain => Math.Max(1, strain.Disease.Latent.Mean + strain.Disease.Infectious.Mean + 0.5));
        delayAtStart = strains[0].Disease.Infectious.Mean;
        length = (int)BitOperations.RoundUpToPowerOf2((uint)delays.Max() + 2);
        due = new(strata * strains.Length * length);
    }

    public void Reset() => due.Span.Clear();

    public void AddAtStart(int stratum, T people) => Add(stratum, 0, delayAtStart, people);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int stratum, int strain, int infectedOn, T people) => Add(stratum, strain, infectedOn + delays[strain], people);

    /// <summary>From infection to being at risk again.</summary>
    public double DelayOf(int strain) => delays[strain];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Take(int stratum, int strain, int day)
    {
        var people = At(stratum, strain, day);
        At(stratum, strain, day) = default;
        return people;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int stratum, int strain, double time, T people)
    {
        var day = double.ConvertToIntegerNative<int>(time);
        At(stratum, strain, day) += people * (day + 1 - time);
        At(stratum, strain, day + 1) += people * (time - day);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref T At(int stratum, int strain, int day) => ref due.Span[(stratum * delays.Length + strain) * length + (day & length - 1)];
}
