using System.Runtime.InteropServices;
using Cordon.Cli;

using var interruption = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);

// A limit on the size of files then fails the write, and does not end the process.
// The signal is handled late, on another thread, so its handler must outlive the command.
const PosixSignal FileTooLarge = (PosixSignal)25;
if (!OperatingSystem.IsWindows()) GCHandle.Alloc(PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true));
return RankedApp.Run(args, interruption.Token);

// The first signal lets the work tidy up. A second one ends the process at once.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
}

// ASP.NET Core would otherwise make it public.
internal sealed partial class Program;
