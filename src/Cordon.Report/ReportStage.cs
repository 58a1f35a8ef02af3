using Cordon.Studies;
using Cordon.Studies.Details;
using Cordon.Studies.Results;
using Cordon.Studies.Stages;

namespace Cordon.Report;

/// <summary>The last step of a run: what only the report needs, and then the report.</summary>
internal static class ReportStage
{
    /// <summary>Returns the report's path.</summary>
    public static string Run(Scenario scenario, ResultsFolder folder)
    {
        if (Manifest.Read(folder.Path)?.Current(SynthesizeStage.Name) is null) SynthesizeStage.StoreFit(scenario, folder);
        DetailStage.Store(scenario, folder);
        return scenario.Log.Track("Writing the report", _ => ReportFile.Write(folder.Path, folder.Path, scenario.Log));
    }
}
