using Cordon.Studies.Loading;
using Cordon.Studies.Results;
using Cordon.Studies.Stages;

namespace Cordon.Report;

/// <summary>The last step of a run: what only the report needs, and then the report.</summary>
internal static class ReportStage
{
    /// <summary>Returns the report's path.</summary>
    public static string Run(LoadedStudy loaded, ResultsFolder folder)
    {
        if (Manifest.Read(folder.Path)?.Current(SynthesizeStage.Name) is null) SynthesizeStage.StoreFit(loaded, folder);
        DetailStage.Store(loaded, folder);
        return loaded.Log.Track("Writing the report", _ => ReportFile.Write(folder, loaded.Log));
    }
}
