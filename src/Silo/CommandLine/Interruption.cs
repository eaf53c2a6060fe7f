using System.Runtime.InteropServices;

namespace Ulam.Silo.CommandLine;

/// <summary>Turns the first Ctrl-C, SIGTERM or hang-up into a cancellation. A second one ends the process at once.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() =>
        registrations = [Handle(PosixSignal.SIGINT), Handle(PosixSignal.SIGTERM), Handle(PosixSignal.SIGHUP)];

    public CancellationToken Token => source.Token;

    /// <summary>Whether the user asked to stop, rather than the system.</summary>
    public bool IsCtrlC { get; private set; }

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        source.Dispose();
    }

    private PosixSignalRegistration Handle(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
    {
        if (!source.IsCancellationRequested)
        {
            context.Cancel = true;
            IsCtrlC = signal == PosixSignal.SIGINT;
            _ = source.CancelAsync();
        }
    });
}
