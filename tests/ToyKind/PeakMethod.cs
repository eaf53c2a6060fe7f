using Ulam.Engine.Jobs;
using Ulam.Engine.Replays;
using Ulam.Language.Semantics;

namespace Ulam.ToyKind;

internal sealed record PeakOptions(long Tries) : MethodOptions
{
    public override IMethod Prepare(JobDefinition job, CancellationToken cancellation) =>
        new PeakMethod(job, job.ParseModel().Bind(job.Inputs, job.MaxSteps, cancellation), Tries);
}

internal sealed record PeakSummary(long Tried, long Sample, double Value) : JobSummary(Tried, [], []);

/// <summary>The engine's side: a unit is one sample, and the next goes out when it is back.</summary>
internal sealed class PeakMethod(JobDefinition job, Model model, long tries) : IMethod, IUnitWorker
{
    public long SharedBytes => 0;

    public long WorkerBytes => 0;

    public IJobPlan Start() => new Plan(tries, new PeakSummary(0, 0, double.NegativeInfinity));

    public IJobPlan Resume(byte[] checkpoint) =>
        new Plan(tries, Bytes.Read(checkpoint, reader => new PeakSummary(reader.ReadInt64(), reader.ReadInt64(), reader.ReadDouble())));

    public IUnitWorker CreateWorker() => this;

    public byte[] Compute(WorkUnit unit, CancellationToken cancellation)
    {
        var variables = Replay.Run(model, job.CreateGenerator(), unit.Start, cancellation).Variables;
        return BitConverter.GetBytes(variables.First(variable => variable.Name == model.Outputs[0].Name).Value.Elements[0]);
    }

    public void Dispose()
    {
    }

    private sealed class Plan(long tries, PeakSummary peak) : IJobPlan
    {
        private bool isUnitOut;

        public JobEnd? End => peak.Tried >= tries ? new JobEnd.Completed("samples") : null;

        public JobProgress Progress => new(peak.Tried, tries);

        public WorkUnit? NextUnit(long preferredCount)
        {
            var hasUnit = !isUnitOut && End is null;
            isUnitOut = true;
            return hasUnit ? new WorkUnit(peak.Tried, 1) : null;
        }

        public void Accept(WorkUnit unit, byte[] result)
        {
            if (unit.Start == peak.Tried)
            {
                var value = BitConverter.ToDouble(result);
                peak = value > peak.Value ? new(unit.End, unit.Start, value) : new(unit.End, peak.Sample, peak.Value);
                isUnitOut = false;
            }
        }

        public JobSummary Summarize() => peak;

        public byte[] Checkpoint() => Bytes.Write(writer =>
        {
            writer.Write(peak.Tried);
            writer.Write(peak.Sample);
            writer.Write(peak.Value);
        });
    }
}
