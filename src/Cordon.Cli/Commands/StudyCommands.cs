using System.CommandLine;

namespace Cordon.Cli.Commands;

/// <summary>The commands that take a study from its data to its results.</summary>
internal static class StudyCommands
{
    public static Command[] Create(Shell shell) => [CalibrateCommand.Create(shell), RunCommand.Create(shell)];
}
