using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>Dynamics with one policy in each SIMD lane. A kernel allocates nothing once it is made.</summary>
internal interface IKernel<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Runs as many policies as there are lanes, from <paramref name="first"/> on.</summary>
    void Run(PolicyBatch batch, int first);

    /// <summary>A figure of the latest run, which must have a form, and be one that the kernel was made for.</summary>
    T Measure(Figure figure);

    /// <summary>By day of the latest run, the people infectious or dead at its start, or in quarantine.</summary>
    /// <param name="absence">Null counts everyone alike.</param>
    ReadOnlySpan<T> Absent(Absence? absence);
}
