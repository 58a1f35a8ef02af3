using System.Runtime.InteropServices;
using Cordon.Cli;
using Cordon.Cli.Terminal;

using var interruption = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return App.Run(args, new Streams(Console.Out, Console.Error, IsTerminal: !Console.IsErrorRedirected), interruption.Token);

// The first signal lets the work tidy up. A second one ends the process at once.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
}
