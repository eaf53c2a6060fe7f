using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ulam.Engine.Execution;
using Ulam.Engine.Inference.Chains;
using Ulam.Engine.Inference.Draws;
using Ulam.Engine.Inference.Samplers;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Inference.Summaries;
using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Importance;

/// <summary>
/// The independence sampler (Tierney 1994). Each proposal is a whole sample of the model, by "via" or else from the prior, and takes
/// the place of the present one by the ratio of their weights. So proposals can be made a block at a time.
/// </summary>
internal sealed class IndependenceMethod(JobDefinition job, SamplingOptions options, Proposals proposals)
    : ChainMethod(job, options, proposals.Model)
{
    public override string SamplerName => SamplerKind.Independence.Name();

    public override long SharedBytes => (proposals.Model.FixedNumbers * sizeof(double)) + DrawBytes;

    public override long WorkerBytes => LayoutFor(proposals.Model).BytesFor(proposals.Model);

    public override IUnitWorker CreateWorker() => new Worker(this, proposals, Job.CreateGenerator(), LayoutFor(proposals.Model));

    private sealed unsafe class Worker(ChainMethod method, Proposals proposals, Generator generator, BlockLayout layout) : IUnitWorker
    {
        private const int StartingPoints = 100, MostTries = 100_000;
        private const int FewestSurveyed = 1024, MostSurveyed = 65_536;

        private readonly BlockExecutor executor = new(proposals.Model, generator, layout);
        private RowReader? reader;

        /// <summary>A chain's state is the row of its present sample, and then that sample's log weight.</summary>
        public byte[] Compute(WorkUnit unit, CancellationToken cancellation)
        {
            if (unit.Stage == ChainPlan.SurveyStage)
            {
                var opening = ChainOpening.Empty with { HasHeavyWeights = HasHeavyWeights(cancellation) };
                return Segment.Of(Bytes.Write(opening.Write), []).Encoded;
            }

            double[] state = unit.State is null
                ? [.. new double[method.Rows.Length], double.NegativeInfinity]
                : Bytes.Read(unit.State, Bytes.ReadArray<double>);
            var failure = unit.State is null ? Start(unit.Track!.Value, state, cancellation) : null;
            return (failure ?? Advance(unit, state, cancellation)).Encoded;
        }

        public void Dispose() => executor.Dispose();

        private static Segment Failed(SampleFault fault, int chain, long iteration) =>
            Segment.Failed(iteration, fault.Fault.In(new FaultySample(SampleKind.Proposal, Chain: chain + 1)));

        private double LogWeight(int lane) => *executor.ValueOf(proposals.Model.LogWeight!).AtLane(lane).Element(0);

        private void Take(int lane, double[] state)
        {
            reader ??= new RowReader(method.Rows, executor);
            reader.Read(lane, state);
            state[^1] = LogWeight(lane);
        }

        /// <summary>
        /// A chain hardly ever reaches where its proposal is too thin, and so looks well mixed. The weights of many proposals show it.
        /// </summary>
        private bool HasHeavyWeights(CancellationToken cancellation)
        {
            var (options, logs) = (method.Options, new List<double>());
            var wanted = Math.Clamp(options.Chains * (long)options.Warmup * 4, FewestSurveyed, MostSurveyed);
            while (logs.Count < wanted && executor.Run(ChainStreams.Survey + logs.Count, Lanes.Group, cancellation) is null)
            {
                logs.AddRange(Enumerable.Range(0, Lanes.Group).Select(LogWeight));
            }

            var unit = logs.Where(double.IsFinite).DefaultIfEmpty().Max();
            return MeanCheck.Of([.. logs.Select(log => double.IsFinite(log) ? Maths.Exp(log - unit) : 0)]).IsHeavy;
        }

        /// <summary>Takes the best of the first possible proposals. They run eight at a time, the fewest that any layout has.</summary>
        private Segment? Start(int chain, double[] state, CancellationToken cancellation)
        {
            var found = 0;
            for (var tried = 0; tried < MostTries && found < StartingPoints; tried += Lanes.Group)
            {
                if (executor.Run(ChainStreams.Start(chain) + tried, Lanes.Group, cancellation) is { } fault)
                {
                    return Failed(fault, chain, 0);
                }

                for (var lane = 0; lane < Lanes.Group; lane++)
                {
                    found += double.IsFinite(LogWeight(lane)) ? 1 : 0;
                    if (LogWeight(lane) > state[^1])
                    {
                        Take(lane, state);
                    }
                }
            }

            return found > 0 ? null : Segment.Failed(0, proposals.Impossible(MostTries, generator.Substream(ChainStreams.Start(chain))));
        }

        [MethodImpl(Jit.Hot)]
        private Segment Advance(WorkUnit unit, double[] state, CancellationToken cancellation)
        {
            var (options, chain) = (method.Options, unit.Track!.Value);
            ref var counts = ref method.Rows.CountsOf(state);
            List<double> rows = [];
            for (var first = unit.Start; first < unit.End; first += layout.LaneCount)
            {
                var count = (int)Math.Min(layout.LaneCount, unit.End - first);
                if (executor.Run(ChainStreams.Samples(chain, first), count, cancellation) is { } fault)
                {
                    return Failed(fault, chain, fault.Sample - ChainStreams.Samples(chain, 0));
                }

                for (var lane = 0; lane < count; lane++)
                {
                    var iteration =
                        new Iteration(first + lane, options.Warmup, generator.Substream(ChainStreams.Moves(chain, first + lane)));
                    if (iteration.Accepts(LogWeight(lane) - state[^1], out _))
                    {
                        Take(lane, state);
                    }

                    counts = iteration.IsWarmup ? default : counts + iteration.Counts;
                    if (options.IsDraw(iteration.Number))
                    {
                        rows.AddRange(state.AsSpan(..^1));
                        counts = default;
                    }
                }
            }

            return Segment.Of(Bytes.Write(writer => writer.WriteArray<double>(state)), CollectionsMarshal.AsSpan(rows));
        }
    }
}
