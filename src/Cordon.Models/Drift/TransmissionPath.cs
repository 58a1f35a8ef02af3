using Cordon.Models.People;
using Cordon.Models.Runs;

namespace Cordon.Models.Drift;

/// <summary>One way in which transmission may have drifted.</summary>
/// <param name="ByDay">The factor on transmission.</param>
/// <param name="AtStart">The factor on those who are infectious at the start.</param>
internal sealed record TransmissionPath(double[] ByDay, double AtStart = 1);

/// <summary>An epidemic as a function of its transmission.</summary>
internal interface IEpidemicPaths
{
    Horizon Horizon { get; }

    /// <summary>The share of a case's infections that come 0, 1, 2 … days after its own.</summary>
    double[] GenerationTime { get; }

    /// <summary>Each path's first days, with infections, admissions and deaths.</summary>
    Outcome[] Run(IReadOnlyList<TransmissionPath> paths, int days);

    /// <summary>Where each path has left the epidemic after so many days.</summary>
    PastEpidemic[] Pasts(IReadOnlyList<TransmissionPath> paths, int days);
}
