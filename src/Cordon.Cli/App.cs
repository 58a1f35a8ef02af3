using System.CommandLine;
using Cordon.Cli.Commands;
using Cordon.Cli.Terminal;
using Cordon.Models;

namespace Cordon.Cli;

/// <summary>The command line: parses it, runs the command, and turns what goes wrong into a message and an exit code.</summary>
internal static class App
{
    public const int Success = 0, Failure = 1, BadInput = 2, Interrupted = 130;

    public static int Run(string[] arguments, Streams streams, CancellationToken cancellation)
    {
        var shell = new Shell(streams, cancellation);
        var root = new Command(
            "cordon", "Finds which activities to restrict in an epidemic, for whom and when, to save the most lives at the least cost.")
        {
            new System.CommandLine.Help.HelpOption { Recursive = true },
            new VersionOption(),
        };
        foreach (var command in Commands(shell)) root.Add(command);
        var parsed =
            root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            using var opened = shell;
            if (parsed.Errors.Count > 0) throw UsageError(parsed);
            return parsed.Invoke(
                new InvocationConfiguration { Output = streams.Output, Error = streams.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception error)
        {
            var (code, message) = Explain(error, shell.HasStored ? "The new results are stored." : "Earlier results are unchanged.");
            streams.Error.WriteLine(PrintableWriter.Clean(message));
            return code;
        }
    }

    private static Command[] Commands(Shell shell) =>
    [
        DemoCommand.Create(shell),
        InspectCommand.Create(shell),
        InitCommand.Create(shell),
        PresetsCommand.Create(shell),
        SchemaCommand.Create(shell),
        SynthesizeCommand.Create(shell),
        SimulateCommand.Create(shell),
        SimulateCommand.CreateAnalyze(shell),
        CompareCommand.Create(shell),
        SweepCommand.Create(shell),
        RegressCommand.Create(shell),
        CalibrateCommand.Create(shell),
        ForecastCommand.Create(shell),
        BacktestCommand.Create(shell),
        OptimizeCommand.Create(shell),
        ExportCommand.Create(shell),
        RunCommand.Create(shell),
        ReportCommand.Create(shell),
        ServeCommand.Create(shell),
    ];

    private static (int Code, string Message) Explain(Exception error, string state) => error switch
    {
        InputException => (BadInput, $"error: {error.Message}"),
        OperationCanceledException => (Interrupted, $"Interrupted. {state}"),
        IOException or UnauthorizedAccessException => (Failure, $"error: {error.Message} {state}"),
        OutOfMemoryException => (Failure, "error: the memory ran out. Use fewer runs, days, groups or threads."),
        _ => (Failure, $"error: this is a fault in Cordon; please report it with what follows.\n{error}"),
    };

    private static InputException UsageError(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var help = $"`cordon {(command.Parents.Any() ? $"{command.Name} " : "")}--help`";
        if (parsed.UnmatchedTokens is not [var stray, ..])
            return new InputException(null, parsed.Errors[0].Message.TrimEnd('.'), $"See {help}");
        var known = command.Subcommands.Select(child => child.Name).Concat(command.Options.Select(option => option.Name)).ToArray();
        var guess = Spelling.Nearest(stray, known) is { } nearest ? $"Did you mean '{nearest}'? " : "";
        return new InputException(null, $"{Spelling.Quote(stray)} is no command or option here", $"{guess}See {help}");
    }
}
