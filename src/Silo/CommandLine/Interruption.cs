using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Ulam.Silo.CommandLine;

/// <summary>Turns the first Ctrl-C, SIGTERM or hang-up into a cancellation. One that comes later ends the process at once.</summary>
internal sealed class Interruption : IDisposable
{
    // Programs such as timeout signal both the process and its group, so one request can arrive twice.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private long firstSignal;

    public Interruption() =>
        registrations = [Handle(PosixSignal.SIGINT), Handle(PosixSignal.SIGTERM), Handle(PosixSignal.SIGHUP)];

    public CancellationToken Token => source.Token;

    /// <summary>Whether the user asked to stop, rather than the system.</summary>
    public bool IsCtrlC { get; private set; }

    // The source is left alone, since a handler may be running; it has no timer to free.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private PosixSignalRegistration Handle(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
    {
        if (Interlocked.CompareExchange(ref firstSignal, Stopwatch.GetTimestamp(), 0) == 0)
        {
            IsCtrlC = signal == PosixSignal.SIGINT;
            _ = source.CancelAsync();
        }

        context.Cancel = Stopwatch.GetElapsedTime(firstSignal) < Echo;
    });
}
