using Cordon.Models.People;
using Cordon.Models.Runs;

namespace Cordon.Studies.Populations;

/// <summary>Where a study's people come from.</summary>
internal interface IPopulationSource
{
    Population Load(BatchRunner runner, IStudyLog log);
}
