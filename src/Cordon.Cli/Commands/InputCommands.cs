using System.CommandLine;

namespace Cordon.Cli.Commands;

/// <summary>The commands that look at a user's population files.</summary>
internal static class InputCommands
{
    public static Command[] Create(Shell shell) => [InspectCommand.Create(shell), InitCommand.Create(shell)];
}
