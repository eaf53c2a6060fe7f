using Ulam.Engine.Jobs;
using Ulam.Grains.Requests;

namespace Ulam.ClusterBench;

/// <summary>An endless job whose workers only wait, with results the size of one output's. Its plan only counts.</summary>
internal sealed class WaitingMethod(bool isSized) : IMethod, IUnitWorker
{
    /// <summary>The model whose every lease is one sample, so that leases come as fast as the coordinator can send them.</summary>
    public const string LeastUnits = "least";

    /// <summary>The model whose leases are as large as the scheduler likes, to the power of two below.</summary>
    public const string SizedUnits = "sized";

    public static readonly TimeSpan SampleTime = TimeSpan.FromMilliseconds(1);

    public long SharedBytes => 0;

    public long WorkerBytes => 0;

    public IJobPlan Start() => new Plan(isSized);

    public IJobPlan Resume(byte[] checkpoint) => Start();

    public IUnitWorker CreateWorker() => this;

    public byte[] Compute(WorkUnit unit, CancellationToken cancellation)
    {
        Thread.Sleep(unit.Count * SampleTime);
        return new byte[100];
    }

    public void Dispose()
    {
    }

    internal sealed class Compiler : IJobCompiler
    {
        public IMethod Compile(JobRequest request, CancellationToken cancellation) => new WaitingMethod(request.ModelText == SizedUnits);
    }

    private sealed class Plan(bool isSized) : IJobPlan
    {
        private long handedOut;
        private long done;

        public JobEnd? End => null;

        public JobProgress Progress => new(done, Workload.Endless);

        public WorkUnit? NextUnit(long preferredCount)
        {
            var unit = new WorkUnit(handedOut, isSized ? 1L << (int)long.Log2(preferredCount) : 1);
            handedOut = unit.End;
            return unit;
        }

        public void Accept(WorkUnit unit, byte[] result) => done += unit.Count;

        public JobSummary Summarize() => new(done, [], []);

        public byte[] Checkpoint() => [];
    }
}
