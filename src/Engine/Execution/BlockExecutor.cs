using System.Runtime.CompilerServices;
using Ulam.Engine.Execution.Planning;
using Ulam.Engine.Execution.Steps;
using Ulam.Language.Evaluation;
using Ulam.Language.Semantics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution;

internal sealed record SampleFault(long Sample, Fault Fault);

/// <summary>Runs blocks of consecutive samples, and finds the lowest sample with a fault when a block has one.</summary>
internal sealed class BlockExecutor : IDisposable
{
    private readonly Model model;
    private readonly Generator generator;
    private readonly BlockLayout layout;
    private BlockProgram program;

    /// <summary>Null unless there are two programs to choose from.</summary>
    private ProgramRace? race;

    /// <summary>Whether a block has run long, and none has ended since.</summary>
    private bool suspectsEndlessLoop;

    public BlockExecutor(Model model, Generator generator, BlockLayout layout)
    {
        (this.model, this.generator, this.layout) = (model, generator, layout);
        var plans = ModelPlans.Of(model);
        program = Bind(layout.Merging == Merging.Always ? plans.Merged ?? plans.Plain : plans.Plain, countsLaneSteps: false);
        if (layout.Merging == Merging.WhenFaster && plans.Merged is { } merged)
        {
            race = new ProgramRace(program, Bind(merged, countsLaneSteps: false));
        }
    }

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

    /// <summary>The value of one of the model's results in the samples last run.</summary>
    public LaneArray ValueOf(Variable variable) => program.ValueOf(variable);

    public void Dispose()
    {
        race?.Dispose();
        program.Dispose();
    }

    private BlockProgram Bind(BlockPlan plan, bool countsLaneSteps) => new(plan, generator, layout, model.MaxSteps, countsLaneSteps);

    private void SwitchTo(BlockProgram next)
    {
        Generation += next == program ? 0 : 1;
        program = next;
    }

    [MethodImpl(Jit.Hot)]
    private LaneFaultException? TryRun(long first, int count, CancellationToken cancellation)
    {
        try
        {
            if (race is not null)
            {
                SwitchTo(race.Start());
            }

            // An endless loop shows in the first few samples, at a small part of the whole block's cost.
            if (suspectsEndlessLoop && count > Lanes.Group)
            {
                program.Run(first, Lanes.Group, cancellation);
            }

            program.Run(first, count, cancellation);
            race?.Finish(count);
            suspectsEndlessLoop &= count <= Lanes.Group;
            return null;
        }
        catch (LaneFaultException fault)
        {
            return fault;
        }
        catch (LongBlockException)
        {
            Dispose();
            race = null;
            SwitchTo(Bind(ModelPlans.Of(model).Plain, countsLaneSteps: true));
            suspectsEndlessLoop = true;
        }

        return TryRun(first, count, cancellation);
    }
}
