using System.Runtime.InteropServices;
using Cordon.Cli;
using Cordon.Studies.Results;

using var interruption = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
using var claims = FolderLock.KeepClaims();
return RankedApp.Run(args, interruption.Token);

// The first signal lets the work tidy up. A second one ends the process at once.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
}

// ASP.NET Core would otherwise make it public.
internal sealed partial class Program;
