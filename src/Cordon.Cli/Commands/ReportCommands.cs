using System.CommandLine;
using Cordon.Report;
using Cordon.Studies;
using Cordon.Studies.Details;
using Cordon.Studies.Results;
using Cordon.Studies.Stages;

namespace Cordon.Cli.Commands;

/// <summary>The commands that show results.</summary>
internal static class ReportCommands
{
    public static Command[] Create(Shell shell) => [ReportCommand.Create(shell), ServeCommand.Create(shell)];

    /// <summary>The last step of a run. Returns the report's path.</summary>
    public static string Finish(Scenario scenario, ResultsFolder folder)
    {
        if (Manifest.Read(folder.Path)?.Current(SynthesizeStage.Name) is null) SynthesizeStage.StoreFit(scenario, folder);
        DetailStage.Store(scenario, folder);
        return scenario.Log.Track("Writing the report", _ => ReportFile.Write(folder.Path, folder.Path, scenario.Log));
    }
}
