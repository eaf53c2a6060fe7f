using System.Runtime.CompilerServices;
using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Samplers;
using Ulam.Engine.Inference.Tracing;
using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Chains;

/// <summary>Runs segments of any of a job's chains. It carries nothing from one to the next but memory.</summary>
internal sealed class MarkovWorker(MarkovMethod method) : IUnitWorker
{
    private readonly InferenceOptions options = method.Options;
    private readonly Generator generator = method.Job.CreateGenerator();
    private readonly Predictor predictor = new(method);
    private (Unrolling Unrolling, Machine Machine)? compiled;
    private Update[] updates = [];

    /// <summary>Those of the iterations since the last draw.</summary>
    private MoveCounts counts;

    /// <summary>The iteration that is being made, or -1 while the chain is started or restored.</summary>
    private long current;

    private Machine Machine => compiled!.Value.Machine;

    public byte[] Compute(WorkUnit unit, CancellationToken cancellation)
    {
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
        current = -1;
        if (Restore(chain, state, cancellation) is { } obstacle)
        {
            return Segment.Failed(0, obstacle);
        }

        var (machine, isFresh) = (Machine, true);
        for (var number = start; number < end; number++)
        {
            var iteration = new Iteration(current = number, options.Warmup, generator.Substream(ChainStreams.Moves(chain, number)));
            cancellation.ThrowIfCancellationRequested();
            foreach (var update in updates)
            {
                if (!isFresh && !update.EvaluatesAfresh)
                {
                    machine.LogDensity();
                }

                update.Advance(iteration);
                isFresh = !update.EvaluatesAfresh;
            }

            counts = iteration.IsWarmup ? default : counts + iteration.Counts;
            if (options.IsDraw(number))
            {
                machine.Run(isFresh ? 0..0 : machine.Program.Parameters);
                if (predictor.Add(machine, counts, cancellation) is { } fault)
                {
                    return fault;
                }

                counts = default;
            }
        }

        using var saved = new MemoryStream();
        Sync(new StateCodec(saved, isReading: false));
        return predictor.Flush(cancellation) ?? Segment.Of((state with { Samplers = saved.ToArray() }).ToBytes(), predictor.Rows);
    }

    /// <summary>Says why a new chain cannot start.</summary>
    private Diagnostic? Restore(int chain, ChainState state, CancellationToken cancellation)
    {
        if (compiled?.Unrolling != state.Unrolling)
        {
            var program = method.ProgramFor(state.Unrolling, cancellation);
            compiled?.Machine.Dispose();
            compiled = (state.Unrolling, new Machine(program, options.Width));
        }

        (Machine.Cancellation, updates, counts) = (cancellation, method.Plan.CreateUpdates(Machine, options.TargetAcceptance), default);
        if (state.Samplers.Length > 0)
        {
            Sync(new StateCodec(new MemoryStream(state.Samplers), isReading: true));
        }
        else if (new Starter(Machine, method.Plan, options.Start).Start(generator.Substream(ChainStreams.Start(chain))) is { } obstacle)
        {
            return obstacle;
        }

        Machine.LogDensity();
        return null;
    }

    private void Sync(StateCodec state)
    {
        state.Sync(ref counts);
        state.Sync(Machine.Position);
        Array.ForEach(updates, update => update.Sync(state));
    }

    /// <param name="Unrolling">That of its density.</param>
    /// <param name="Samplers">Its position and what its updates have learned; empty before it has started.</param>
    private sealed record ChainState(Unrolling Unrolling, byte[] Samplers)
    {
        public static ChainState New { get; } = new(Unrolling.Least, []);

        public static ChainState Read(byte[] bytes) =>
            Bytes.Read(bytes, reader => new ChainState(new Unrolling(reader.ReadArray<int>()), reader.ReadArray<byte>()));

        public byte[] ToBytes() => Bytes.Write(writer =>
        {
            writer.WriteArray<int>(Unrolling.Raised);
            writer.WriteArray<byte>(Samplers);
        });
    }
}
