using System.CommandLine;

namespace Cordon.Cli.Commands;

/// <summary>The commands that search policies, or take one from a front.</summary>
internal static class SearchCommands
{
    public static Command[] Create(Shell shell) => [OptimizeCommand.Create(shell), ExportCommand.Create(shell)];
}
