namespace Ulam.Grains.Compute;

/// <summary>
/// The silo's dedicated compute threads, which keep long loops off the thread pool that serves grain calls. A free thread serves the
/// job that has had the least time, so a small job passes a huge one.
/// </summary>
internal sealed class ComputePool : IDisposable
{
    // The compiler recurses over a model's nesting, and some platforms give a thread only 1 MB.
    private const int StackBytes = 16 << 20;

    private static readonly TimeSpan ReliefAfter = TimeSpan.FromSeconds(2);

    private readonly object gate = new();
    private readonly FairQueue<Action> queue = new();
    private readonly ManualResetEventSlim disposed = new();
    private readonly TimeProvider clock;
    private long lastStart;
    private int busy;
    private long samples;

    public ComputePool(SiloSettings settings, TimeProvider clock)
    {
        this.clock = clock;
        Threads = settings.Threads;
        for (var i = 0; i < Threads; i++)
        {
            Start(Serve, "Ulam compute");
        }

        Start(Relieve, "Ulam relief");
    }

    public int Threads { get; }

    public int BusyThreads => Volatile.Read(ref busy);

    public int Queued => queue.Count;

    public long Samples => Interlocked.Read(ref samples);

    /// <summary>Set once the silo is stopping: work that has begun may finish, and no other begins.</summary>
    public bool IsDraining { get => Volatile.Read(ref field); set => Volatile.Write(ref field, value); }

    public void CountSamples(long count) => Interlocked.Add(ref samples, count);

    /// <summary>The task is cancelled if the token is, or the silo drains, before the work begins.</summary>
    public Task<T> Run<T>(string job, Func<T> work, CancellationToken cancellation)
    {
        var outcome = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (gate)
        {
            queue.Add(job, () => Execute(work, outcome, cancellation));
            Monitor.Pulse(gate);
        }

        return outcome.Task;
    }

    public void Dispose()
    {
        lock (gate)
        {
            disposed.Set();
            Monitor.PulseAll(gate);
        }
    }

    private static void Start(ThreadStart loop, string name) =>
        new Thread(loop, StackBytes) { IsBackground = true, Name = name }.UnsafeStart();

    private void Execute<T>(Func<T> work, TaskCompletionSource<T> outcome, CancellationToken cancellation)
    {
        try
        {
            if (IsDraining || cancellation.IsCancellationRequested)
            {
                outcome.SetCanceled(cancellation);
                return;
            }

            outcome.SetResult(work());
        }
        catch (OperationCanceledException)
        {
            outcome.SetCanceled(cancellation);
        }
        catch (Exception error)
        {
            outcome.SetException(error);
        }
    }

    private void Serve()
    {
        while (TakeTurn() is { } turn)
        {
            Serve(turn);
            Interlocked.Decrement(ref busy);
        }
    }

    private FairQueue<Action>.Turn? TakeTurn()
    {
        lock (gate)
        {
            while (!disposed.IsSet)
            {
                if (queue.Take(onlyUnserved: false) is { } turn)
                {
                    Interlocked.Increment(ref busy);
                    lastStart = clock.GetTimestamp();
                    return turn;
                }

                Monitor.Wait(gate);
            }

            return null;
        }
    }

    // The least unit of a heavy model can take minutes. While such units hold every thread, this extra one serves the other jobs.
    private void Relieve()
    {
        while (!disposed.Wait(ReliefAfter / 8))
        {
            while (TakeReliefTurn() is { } turn)
            {
                Serve(turn);
            }
        }
    }

    private FairQueue<Action>.Turn? TakeReliefTurn()
    {
        lock (gate)
        {
            return BusyThreads == Threads && clock.GetElapsedTime(lastStart) > ReliefAfter ? queue.Take(onlyUnserved: true) : null;
        }
    }

    private void Serve(FairQueue<Action>.Turn turn)
    {
        var start = clock.GetTimestamp();
        turn.Item();
        lock (gate)
        {
            queue.Finish(turn, clock.GetElapsedTime(start));
        }
    }
}
