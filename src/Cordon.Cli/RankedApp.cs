using Cordon.Cli.Terminal;
using Cordon.Cluster;
using Cordon.Models;
using Cordon.Models.Runs;

namespace Cordon.Cli;

/// <summary>The command line as one of several MPI ranks, if a launcher started it so. Only the first rank is heard.</summary>
internal static class RankedApp
{
    // The others have no batches to spread, so the first rank does them alone.
    private static readonly string[] SharedCommands = ["optimize", "simulate", "calibrate", "run", "analyze", "compare", "sweep"];

    // Windows would write to files and pipes in the console's code page, and garble accents for the clients.
    private static TextWriter Output => OperatingSystem.IsWindows() && Console.IsOutputRedirected ? Utf8(Console.OpenStandardOutput()) : Console.Out;

    private static TextWriter Error => OperatingSystem.IsWindows() && Console.IsErrorRedirected ? Utf8(Console.OpenStandardError()) : Console.Error;

    public static int Run(string[] arguments, CancellationToken cancellation)
    {
        var launcher = Launcher.Detect(Environment.GetEnvironmentVariable);

        // Open MPI's output looks like a terminal even when it goes to a file, and .NET would begin it with control codes.
        if (launcher is not null) Environment.SetEnvironmentVariable("TERM", "dumb");
        var streams = new Streams(Output, Error, IsTerminal: launcher is null && !Console.IsErrorRedirected);
        if (launcher is null) return App.Run(arguments, streams, cancellation);
        if (arguments is not [var command, ..] || !SharedCommands.Contains(command))
            return launcher.Rank == 0 ? App.Run(arguments, streams, cancellation) : App.Success;

        MessageRanks ranks;
        try
        {
            Ranks.OfProcess = ranks = new MessageRanks(Mpi.Start(launcher));
        }
        catch (InputException error)
        {
            if (launcher.Rank == 0) streams.Error.WriteLine($"error: {error.Message}");
            return App.BadInput;
        }

        using var unheard = new StringWriter();
        var code = App.Run(arguments, ranks.IsFirst ? streams : new Streams(TextWriter.Null, TextWriter.Synchronized(unheard), false), cancellation);
        var said = unheard.ToString();
        if (ranks.IsFirst && code == App.Success && ranks.Exchanges > 0)
            streams.Error.WriteLine($"{ranks.Count} MPI ranks exchanged {ranks.Bytes:N0} bytes in {ranks.Exchanges:N0} rounds.");
        return ranks.Leave(code, said.LastIndexOf("error: ", StringComparison.Ordinal) is >= 0 and var start ? said[(start + 7)..].Trim() : "");
    }

    private static TextWriter Utf8(Stream stream) => TextWriter.Synchronized(new StreamWriter(stream) { AutoFlush = true });
}
