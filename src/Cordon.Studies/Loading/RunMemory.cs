using Cordon.Models.Agents;
using Cordon.Models.Runs;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Loading;

/// <summary>Every run's curves are kept, for their quantiles. So more runs than the memory holds are refused before the first.</summary>
internal static class RunMemory
{
    // The population, the engines and the tables need the rest.
    private const double UsableShare = 0.6;

    // Infections, admissions and beds.
    private const int SeriesByArea = 3;

    /// <param name="policies">Whose runs are held at once.</param>
    /// <param name="areas">Null unless the runs are analysed, which keeps curves by area and the place of each infection.</param>
    public static void Require(Study study, ModelSpec spec, int policies, int? areas)
    {
        var curves = AgentModel.SeriesOf(spec).Count * spec.Groups.Count + SeriesByArea * (areas ?? 0);
        var places = areas is null ? 0 : spec.Population.Count;
        var bytesOfRun = policies * ((double)sizeof(double) * curves * spec.Horizon.Days + (double)sizeof(int) * places);
        var room = UsableShare * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (study.Find("agents.runs") is not { } runs || study.Agents.Values.Runs * bytesOfRun <= room) return;
        throw runs.Error(
            $"needs {study.Agents.Values.Runs * bytesOfRun / 1e9:0.#} GB of memory for the runs' results, and there is room for {room / 1e9:0.#}",
            $"Give at most {Math.Max(1, Math.Floor(room / bytesOfRun)):0}, or use fewer days, groups or policies");
    }
}
