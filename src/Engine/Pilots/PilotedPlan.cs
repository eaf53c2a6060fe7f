using Ulam.Engine.DesignErrors;
using Ulam.Engine.Experiments;
using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;
using Ulam.Engine.Tilting;

namespace Ulam.Engine.Pilots;

/// <summary>Hands out the pilot, and then the units of the job itself, each with what the pilot found.</summary>
internal sealed class PilotedPlan(SimulationPlan<ReducedTally> main, string? tilted, SweepPoint[] points) : IJobPlan
{
    public const int PilotStage = 1;

    private byte[]? tuning;
    private bool isOut;
    private JobEnd? failure;

    public JobEnd? End => failure ?? main.End;

    public JobProgress Progress => main.Progress;

    public WorkUnit? NextUnit(long preferredCount)
    {
        if (tuning is not null)
        {
            return main.NextUnit(preferredCount) is { } unit ? unit with { State = tuning } : null;
        }

        var wasOut = isOut;
        isOut = true;
        return wasOut ? null : new WorkUnit(0, 1) { Stage = PilotStage };
    }

    public void Accept(WorkUnit unit, byte[] result)
    {
        if (unit.Stage != PilotStage)
        {
            main.Accept(unit, result);
        }
        else if (UnitOutcome.FaultIn(result) is { Fault: var fault })
        {
            failure = new JobEnd.Failed(fault);
        }
        else
        {
            tuning = result;
        }
    }

    public JobSummary Summarize()
    {
        var summary = main.Summarize();
        if (tuning is null || tilted is null || Tuning.FromOutcome(tuning) is not { Tilt: { } tilt, Gaps: var gaps })
        {
            return summary;
        }

        OutputSummary OutputOf(TiltGap gap) => (summary.Sweep.Count == 0 ? summary.Outputs : summary.Sweep[gap.Point].Outputs)[gap.Column];
        JobWarning Warn(TiltGap gap)
        {
            var warning = gap.ToWarning(OutputOf(gap).Name, tilted.Replace(" ", ""));
            return warning with { Point = points[gap.Point].Place };
        }

        var doubts = gaps.Where(gap => gap.Matters(OutputOf(gap), summary.Samples)).DistinctBy(gap => (gap.Point, gap.Column)).Select(Warn);
        return summary with { Warnings = [.. summary.Warnings, .. tilt.IsStandard ? [ReductionWarnings.NoTilt(tilted)] : doubts] };
    }

    public byte[] Checkpoint() => [.. main.Checkpoint(), .. Bytes.Write(writer => writer.WriteArray<byte>(tuning))];

    public PilotedPlan Restore(BinaryReader reader)
    {
        main.Restore(reader);
        tuning = reader.ReadArray<byte>() is { Length: > 0 } found ? found : null;
        return this;
    }
}
