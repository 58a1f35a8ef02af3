using Cordon.Studies.Sections;

namespace Cordon.Studies.Loading;

/// <summary>Every run's curves are kept, for their quantiles. So more runs than the memory holds are refused before the first.</summary>
internal static class RunMemory
{
    // The population, the engines and the tables need the rest.
    private const double UsableShare = 0.6;

    /// <param name="series">That a run records.</param>
    /// <param name="policies">Whose runs are held at once.</param>
    public static void Require(Study study, int series, int groups, int policies)
    {
        var bytesOfRun = (double)sizeof(double) * series * groups * study.WholeHorizon.Days * policies;
        var room = UsableShare * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (study.Find("agents.runs") is not { } runs || study.Agents.Values.Runs * bytesOfRun <= room) return;
        throw runs.Error(
            $"needs {study.Agents.Values.Runs * bytesOfRun / 1e9:0.#} GB of memory for the runs' curves, and there is room for {room / 1e9:0.#}",
            $"Give at most {Math.Max(1, Math.Floor(room / bytesOfRun)):0}, or use fewer days, groups or policies");
    }
}
