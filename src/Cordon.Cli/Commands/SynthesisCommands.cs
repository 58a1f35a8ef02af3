using System.CommandLine;

namespace Cordon.Cli.Commands;

/// <summary>The commands that make up their people.</summary>
internal static class SynthesisCommands
{
    public static Command[] Create(Shell shell) => [DemoCommand.Create(shell), SynthesizeCommand.Create(shell)];
}
