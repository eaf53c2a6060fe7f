using Ulam.Engine.Jobs;
using Ulam.Grains.Requests;

namespace Ulam.Grains.Tests.Harness;

/// <summary>
/// Averages the samples' numbers. Unlike a real method it counts a unit as often as it is given it, so a scheduler that loses or
/// repeats one gets the wrong mean. A test's hook runs before each unit.
/// </summary>
internal sealed class SummingMethod(JobRequest request, SummingCompiler hooks) : IMethod, IUnitWorker
{
    public const long UnitSize = 100;

    public long SharedBytes => hooks.SharedBytes;

    public long WorkerBytes => hooks.WorkerBytes;

    public static double MeanOf(long samples) => (samples - 1) / 2.0;

    public IJobPlan Start() => Resume(new byte[2 * sizeof(long)]);

    public IJobPlan Resume(byte[] checkpoint) =>
        new Plan(
            ((SimulationRequest)request.Method).Samples, BitConverter.ToInt64(checkpoint), BitConverter.ToInt64(checkpoint, sizeof(long)));

    public IUnitWorker CreateWorker()
    {
        hooks.CountWorkers(1);
        return this;
    }

    public byte[] Compute(WorkUnit unit, CancellationToken cancellation)
    {
        hooks.BeforeUnit(request, unit, cancellation);
        return BitConverter.GetBytes(unit.Count * (unit.Start + unit.End - 1) / 2);
    }

    public void Dispose() => hooks.CountWorkers(-1);

    private sealed class Plan(long length, long prefix, long sum) : IJobPlan
    {
        private readonly Dictionary<long, (long End, long Sum)> ahead = [];
        private long? next;

        public JobEnd? End => prefix == length ? new JobEnd.Completed("samples") : null;

        public JobProgress Progress => new(prefix + ahead.Sum(unit => unit.Value.End - unit.Key), length);

        public WorkUnit? NextUnit(long preferredCount)
        {
            var start = next ?? prefix;
            next = Math.Min(start + UnitSize, length);
            return start < length ? new WorkUnit(start, next.Value - start) : null;
        }

        public void Accept(WorkUnit unit, byte[] result)
        {
            if (unit.Start < prefix || !ahead.TryAdd(unit.Start, (unit.End, BitConverter.ToInt64(result))))
            {
                sum += BitConverter.ToInt64(result) + 1;
            }

            while (ahead.Remove(prefix, out var joined))
            {
                (prefix, sum) = (joined.End, sum + joined.Sum);
            }
        }

        public JobSummary Summarize() => new(prefix, [new OutputSummary("number", prefix) { Mean = (double)sum / prefix }], []);

        public byte[] Checkpoint() => [.. BitConverter.GetBytes(prefix), .. BitConverter.GetBytes(sum)];
    }
}

internal sealed class SummingCompiler : IJobCompiler
{
    private int workers;
    private int compilations;

    public Action<JobRequest, WorkUnit, CancellationToken> BeforeUnit { get; init; } = (_, _, _) => { };

    public Action<CancellationToken> BeforeCompiling { get; init; } = _ => { };

    public long SharedBytes { get; init; }

    public long WorkerBytes { get; init; }

    public int Workers => Volatile.Read(ref workers);

    public int Compilations => Volatile.Read(ref compilations);

    /// <summary>Holds up the unit that starts at that sample, until the gate opens or its lease is dropped.</summary>
    public static SummingCompiler StuckAt(long sample, Task? gate = null) => new()
    {
        BeforeUnit = (_, unit, cancellation) => (unit.Start != sample ? Task.CompletedTask : gate ?? TestJobs.Never).Wait(cancellation),
    };

    public void CountWorkers(int change) => Interlocked.Add(ref workers, change);

    public IMethod Compile(JobRequest request, CancellationToken cancellation)
    {
        Interlocked.Increment(ref compilations);
        BeforeCompiling(cancellation);
        return new SummingMethod(request, this);
    }
}
