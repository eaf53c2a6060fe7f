using System.Runtime.CompilerServices;
using Ulam.Engine.Execution.Steps;
using Ulam.Language.Evaluation;
using Ulam.Language.Semantics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution;

internal sealed record SampleFault(long Sample, Fault Fault);

/// <summary>Runs blocks of consecutive samples, and finds the lowest sample with a fault when a block has one.</summary>
internal sealed class BlockExecutor(Model model, Generator generator, BlockLayout layout) : IDisposable
{
    private BlockProgram program = BlockProgram.Compile(model, generator, layout, countsLaneSteps: false);

    /// <summary>Whether a block has run long, and none has ended since.</summary>
    private bool suspectsEndlessLoop;

    /// <summary>Changes when the arrays that <see cref="ValueOf"/> gave have moved.</summary>
    public int Generation { get; private set; }

    /// <summary>Null if every sample ran to its end.</summary>
    [MethodImpl(Jit.Hot)]
    public SampleFault? Run(long first, int count, CancellationToken cancellation)
    {
        LaneFaultException? lowest = null;
        while (count > 0 && TryRun(first, count, cancellation) is { } fault)
        {
            (lowest, count) = (fault, fault.Lane);
        }

        if (lowest is null)
        {
            return null;
        }

        var sample = first + lowest.Lane;
        var cause = lowest.Fault ?? Interpreter.ForSample(model, generator, sample, cancellation).Run(model.Body);
        return new SampleFault(sample, cause ?? throw new InvalidOperationException($"The two executors disagree on sample {sample}."));
    }

    /// <summary>An output's value in the samples last run.</summary>
    public LaneArray ValueOf(Variable variable) => program.ValueOf(variable);

    public void Dispose() => program.Dispose();

    [MethodImpl(Jit.Hot)]
    private LaneFaultException? TryRun(long first, int count, CancellationToken cancellation)
    {
        try
        {
            // An endless loop shows in the first few samples, at a small part of the whole block's cost.
            if (suspectsEndlessLoop && count > Lanes.Group)
            {
                program.Run(first, Lanes.Group, cancellation);
            }

            program.Run(first, count, cancellation);
            suspectsEndlessLoop &= count <= Lanes.Group;
            return null;
        }
        catch (LaneFaultException fault)
        {
            return fault;
        }
        catch (LongBlockException)
        {
            program.Dispose();
            program = BlockProgram.Compile(model, generator, layout, countsLaneSteps: true);
            suspectsEndlessLoop = true;
            Generation++;
        }

        return TryRun(first, count, cancellation);
    }
}
