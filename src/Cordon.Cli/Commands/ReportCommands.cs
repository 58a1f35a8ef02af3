using System.CommandLine;
using Cordon.Report;
using Cordon.Studies;
using Cordon.Studies.Results;

namespace Cordon.Cli.Commands;

/// <summary>The commands that show results.</summary>
internal static class ReportCommands
{
    public static Command[] Create(Shell shell) => [ReportCommand.Create(shell)];

    /// <summary>The last step of a run. Returns the report's path.</summary>
    public static string Finish(Scenario scenario, ResultsFolder folder) => ReportFile.Write(folder.Path, folder.Path, scenario.Log);
}
