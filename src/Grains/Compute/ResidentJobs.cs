using Ulam.Engine.Jobs;
using Ulam.Grains.Requests;

namespace Ulam.Grains.Compute;

/// <summary>
/// The compiled jobs and workers on this silo, shared by a job's grains and freed with the last of them. A job's size is known only
/// once it is compiled, so the budget can be passed by one job for each thread, and by the one worker that keeps the silo moving.
/// </summary>
internal sealed class ResidentJobs(ComputePool pool, IJobCompiler compiler, SiloSettings settings)
{
    private readonly object gate = new();
    private readonly Dictionary<JobVersion, Entry> entries = [];
    private int workersInUse;

    public long Bytes { get; private set; }

    /// <summary>Compiles the job unless it is here already. <paramref name="fetch"/> is called only then.</summary>
    public Hold Acquire(JobVersion job, Func<Task<JobRequest>> fetch)
    {
        lock (gate)
        {
            if (!entries.TryGetValue(job, out var entry) || entry.Method is { IsCompleted: true, IsCompletedSuccessfully: false })
            {
                entries[job] = entry = new Entry(job);
                entry.Method = Compile(entry, fetch);
            }

            entry.Holds++;
            return new Hold(this, entry);
        }
    }

    private async Task<IMethod> Compile(Entry entry, Func<Task<JobRequest>> fetch)
    {
        ThrowIfFull();
        var request = await fetch().ConfigureAwait(false);
        return await pool.Run(entry.Job.Id, CompileWithinBudget, entry.Unwanted.Token).ConfigureAwait(false);

        IMethod CompileWithinBudget()
        {
            ThrowIfFull();
            var method = compiler.Compile(request, entry.Unwanted.Token);
            lock (gate)
            {
                entry.Unwanted.Token.ThrowIfCancellationRequested();
                Bytes += entry.SharedBytes = method.SharedBytes;
                entry.WorkerBytes = method.WorkerBytes;
            }

            return method;
        }
    }

    private void ThrowIfFull()
    {
        lock (gate)
        {
            if (!MakeRoom(1))
            {
                throw new SiloFullException();
            }
        }
    }

    private byte[] Compute(Entry entry, IMethod method, WorkUnit unit, CancellationToken cancellation)
    {
        var worker = Reserve(entry, cancellation);
        try
        {
            worker ??= method.CreateWorker();
            return worker.Compute(unit, cancellation);
        }
        finally
        {
            Return(entry, worker);
        }
    }

    /// <summary>An idle worker, or else null, with the memory for a new one set aside.</summary>
    private IUnitWorker? Reserve(Entry entry, CancellationToken cancellation)
    {
        lock (gate)
        {
            IUnitWorker? worker;
            while (!entry.IdleWorkers.TryPop(out worker) && !MakeRoom(entry.WorkerBytes) && workersInUse > 0)
            {
                Monitor.Wait(gate);
                cancellation.ThrowIfCancellationRequested();
            }

            Bytes += worker is null ? entry.WorkerBytes : 0;
            workersInUse++;
            return worker;
        }
    }

    private void Return(Entry entry, IUnitWorker? worker)
    {
        lock (gate)
        {
            workersInUse--;
            if (worker is not null && entry.Holds > 0)
            {
                entry.IdleWorkers.Push(worker);
            }
            else
            {
                worker?.Dispose();
                Bytes -= entry.WorkerBytes;
            }

            Monitor.PulseAll(gate);
        }
    }

    private bool MakeRoom(long wanted)
    {
        foreach (var entry in entries.Values.TakeWhile(_ => Bytes + wanted > settings.MemoryBudget))
        {
            DisposeIdleWorkers(entry);
        }

        return Bytes + wanted <= settings.MemoryBudget;
    }

    private void DisposeIdleWorkers(Entry entry)
    {
        while (entry.IdleWorkers.TryPop(out var worker))
        {
            worker.Dispose();
            Bytes -= entry.WorkerBytes;
        }
    }

    private void Release(Entry entry)
    {
        lock (gate)
        {
            if (--entry.Holds > 0)
            {
                return;
            }

            entry.Unwanted.Cancel();
            DisposeIdleWorkers(entry);
            Bytes -= entry.SharedBytes;
            if (entries.GetValueOrDefault(entry.Job) == entry)
            {
                entries.Remove(entry.Job);
            }
        }
    }

    /// <summary>Keeps a job resident until it is disposed.</summary>
    internal sealed class Hold(ResidentJobs residents, Entry entry) : IDisposable
    {
        private int released;

        /// <summary>Fails with the compiler's exception, or with <see cref="SiloFullException"/>.</summary>
        public Task<IMethod> Method => entry.Method!;

        /// <summary>For a compute thread, once <see cref="Method"/> has succeeded.</summary>
        public byte[] Compute(WorkUnit unit, CancellationToken cancellation) => residents.Compute(entry, Method.Result, unit, cancellation);

        public void Dispose()
        {
            if (Interlocked.Exchange(ref released, 1) == 0)
            {
                residents.Release(entry);
            }
        }
    }

    internal sealed class Entry(JobVersion job)
    {
        public JobVersion Job => job;

        public CancellationTokenSource Unwanted { get; } = new();

        public Stack<IUnitWorker> IdleWorkers { get; } = new();

        public Task<IMethod>? Method { get; set; }

        public int Holds { get; set; }

        public long SharedBytes { get; set; }

        public long WorkerBytes { get; set; }
    }
}
