using System.Runtime.CompilerServices;
using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Modes;
using Ulam.Engine.Inference.Samplers;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Inference.Tracing;
using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Chains;

/// <summary>Runs segments of any of a job's chains. It carries nothing from one to the next but memory.</summary>
internal sealed class MarkovWorker(MarkovMethod method) : IUnitWorker
{
    /// <summary>Below every iteration, so a fault there counts as the earliest.</summary>
    private const long BeforeIterations = -1;

    private readonly SamplingOptions options = method.Options;
    private readonly Generator generator = method.Job.CreateGenerator();
    private readonly Predictor predictor = new(method);
    private readonly double[] figures = new double[method.Rows.Monitors?.Length ?? 0];
    private (Unrolling Unrolling, Machine Machine)? compiled;
    private IKernel kernel = null!;

    /// <summary>Those of the iterations since the last draw.</summary>
    private MoveCounts counts;

    /// <summary>The iteration that is being made, or <see cref="BeforeIterations"/> while the chain is started or restored.</summary>
    private long current;

    private Machine Machine => compiled!.Value.Machine;

    public byte[] Compute(WorkUnit unit, CancellationToken cancellation)
    {
        if (unit.Stage == ChainPlan.SurveyStage)
        {
            return Survey(cancellation).Encoded;
        }

        var (chain, state, start) = (unit.Track!.Value, unit.State is null ? ChainState.New : ChainState.Read(unit.State), unit.Start);
        predictor.Begin(chain, options.DrawsAfter(start), options.DrawsAfter(unit.End));
        while (true)
        {
            try
            {
                return Run(chain, state, start, unit.End, cancellation).Encoded;
            }
            catch (OverrunException overrun)
            {
                if (state.Unrolling.Raise(overrun.Loop) is not { } longer)
                {
                    return Fail(current, InferenceMistakes.LoopTooLong(overrun.Loop), cancellation);
                }

                // The chain goes back to the start of the iteration that overran, so its path does not depend on where segments end.
                if (current is var overran && overran > start)
                {
                    predictor.IsPaused = true;
                    (state, start) = (ChainState.Read(Run(chain, state, start, overran, cancellation).State), overran);
                    predictor.IsPaused = false;
                }

                state = state with { Unrolling = longer };
            }
            catch (ModelException tooLong)
            {
                return Fail(start, tooLong.Diagnostic, cancellation);
            }
        }
    }

    public void Dispose()
    {
        compiled?.Machine.Dispose();
        predictor.Dispose();
    }

    /// <summary>A fault of an earlier draw's prediction comes first.</summary>
    private byte[] Fail(long iteration, Diagnostic cause, CancellationToken cancellation) =>
        (predictor.Flush(cancellation) ?? Segment.Failed(Math.Max(iteration, 0), cause)).Encoded;

    [MethodImpl(Jit.Hot)]
    private Segment Run(int chain, ChainState state, long start, long end, CancellationToken cancellation)
    {
        current = BeforeIterations;
        if (Restore(chain, state, cancellation) is { } obstacle)
        {
            return Segment.Failed(0, obstacle);
        }

        var (machine, watched) = (Machine, method.Rows.Monitors?.AddressesIn(Machine.Program) ?? []);
        for (var number = start; number < end; number++)
        {
            current = number;
            var iteration = new Iteration(number, options.Warmup, generator.Substream(ChainStreams.Moves(chain, number)));
            cancellation.ThrowIfCancellationRequested();
            kernel.Advance(iteration);
            counts = iteration.IsWarmup ? default : counts + iteration.Counts;
            if (options.IsDraw(number))
            {
                if (method.Rows.Monitors is { } monitors)
                {
                    monitors.Write(machine, watched, kernel, state.Map, figures);
                }
                else
                {
                    kernel.Settle();
                }

                if (predictor.Add(machine, counts, figures, cancellation) is { } fault)
                {
                    return fault;
                }

                counts = default;
            }
        }

        using var saved = new MemoryStream();
        Sync(new StateCodec(saved, isReading: false));
        var next = state with { Start = null, Samplers = saved.ToArray() };
        return predictor.Flush(cancellation) ?? Segment.Of(next.ToBytes(), predictor.Rows);
    }

    /// <summary>Its state is a <see cref="ChainOpening"/>. It begins again whenever it needs longer loops.</summary>
    private Segment Survey(CancellationToken cancellation)
    {
        var (unrolling, isGiven) = (Unrolling.Least, options.Start.Count > 0);
        Segment Opening(ModeNote[] notes, IEnumerable<ChainState> states) =>
            Segment.Of(Bytes.Write(new ChainOpening(notes, [.. states.Select(state => state.ToBytes())]).Write), []);

        // Where the user has given a start, the chains can do without the survey.
        Segment Failure(Diagnostic cause) => isGiven ? Opening([], [ChainState.New]) : Segment.Failed(0, cause);
        while (true)
        {
            try
            {
                Compile(unrolling, cancellation);
                var (starts, map, notes) = SurveyByClimbs(cancellation) ?? SurveyOn(Machine, method.Plan);
                return Opening(notes, starts.Select(start => new ChainState(unrolling, map, isGiven ? null : start, [])));
            }
            catch (OverrunException overrun)
            {
                if (unrolling.Raise(overrun.Loop) is not { } longer)
                {
                    return Failure(InferenceMistakes.LoopTooLong(overrun.Loop));
                }

                unrolling = longer;
            }
            catch (ModelException obstacle)
            {
                return Failure(obstacle.Diagnostic);
            }
        }
    }

    private SurveyResult SurveyOn(Machine machine, SamplerPlan plan) =>
        new Survey(machine, plan, options, generator.Substream(ChainStreams.Survey)).Run();

    private SurveyResult? SurveyByClimbs(CancellationToken cancellation)
    {
        try
        {
            if (method.ProgramForClimbs(cancellation) is not var (program, plan))
            {
                return null;
            }

            using var machine = new Machine(program, options.Width) { Cancellation = cancellation };
            return SurveyOn(machine, plan);
        }
        catch (ModelException)
        {
            // The job's sampler needs no gradient, and may do where none can be had.
            return null;
        }
    }

    private void Compile(Unrolling unrolling, CancellationToken cancellation)
    {
        if (compiled?.Unrolling != unrolling)
        {
            var program = method.ProgramFor(unrolling, cancellation);
            compiled?.Machine.Dispose();
            compiled = (unrolling, new Machine(program, options.Width));
        }

        (Machine.Cancellation, Machine.LikelihoodPower) = (cancellation, 1);
    }

    /// <summary>Says why a new chain cannot start.</summary>
    private Diagnostic? Restore(int chain, ChainState state, CancellationToken cancellation)
    {
        Compile(state.Unrolling, cancellation);
        (kernel, counts) = (method.CreateKernel(Machine), default);
        if (state.Samplers.Length > 0)
        {
            Sync(new StateCodec(new MemoryStream(state.Samplers), isReading: true));
            return null;
        }

        state.Start?.CopyTo(Machine.Position);
        return state.Start is null
            ? new Starter(Machine, method.Plan, options.Start).Start(generator.Substream(ChainStreams.Start(chain)))
            : null;
    }

    private void Sync(StateCodec state)
    {
        state.Sync(ref counts);
        state.Sync(Machine.Position);
        kernel.Sync(state);
    }
}
