using Cordon.Models.Numerics;
using Cordon.Models.Policies;

namespace Cordon.Models.Runs;

/// <summary>A figure that follows from the days on which each phase held, and not from the epidemic.</summary>
internal interface IPolicyFigure
{
    /// <summary>For the policies of a batch from <paramref name="first"/> on, one in each lane.</summary>
    T Of<T>(PolicyBatch batch, int first)
        where T : unmanaged, ILanes<T>;
}
