using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ulam.Engine.Inference.Graphs;
using Ulam.Engine.Inference.Tracing;
using Ulam.Language.Passes;
using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Sampling;
using Ulam.Numerics.Simd;
using static Ulam.Language.Passes.ModelWriter;

namespace Ulam.Engine.Inference.Chains;

/// <summary>
/// A model whose samples are a chain's draws: each parameter takes the value that the chain gave it, and the rest is simulated. The
/// block executor runs it, one draw in each lane.
/// </summary>
internal sealed class Prediction : ModelPass
{
    public Prediction(ModelParts parts, IReadOnlyList<ModelParameter> parameters)
        : base(parts.Model)
    {
        // A statement in a loop makes one parameter at each step. Their values stand one after the other, and it counts through them.
        Dictionary<Variable, (Variable Cursor, PriorDraw Draw)> feeds = [];
        var body = parts.Prediction(draw =>
        {
            var (shape, span) = (draw.Target.Shape, draw.Law.Span);
            Variable cursor = Writer.NewVariable(Shape.Scalar), places = Writer.NewVariable(shape);
            feeds[places] = (cursor, draw);
            return
            [
                new Assign(places, Apply(Arithmetic.Add, new Read(cursor), Table(shape, element => element))),
                new Assign(cursor, Apply(Arithmetic.Add, new Read(cursor), new Constant(shape.Size))),
                new Draw(draw.Target, new Law(span, Poisson.Instance, [new Read(places)], shape), FedValues.Sampler),
            ];
        });
        var byDraw = parameters.ToLookup(parameter => (object)parameter.Draw, ReferenceEqualityComparer.Instance);
        List<Statement> starts = [];
        foreach (var assign in Statement.Flatten(body).OfType<Assign>().Where(assign => feeds.ContainsKey(assign.Target)))
        {
            var (cursor, draw) = feeds[assign.Target];
            starts.Add(new Assign(cursor, new Constant(Length)));
            Parameters.AddRange(byDraw[draw].Select(parameter => parameter.Number));
            Length += byDraw[draw].Sum(parameter => parameter.Size);
        }

        Model = Source.WithBody([.. starts, .. body]);
    }

    /// <summary>The numbers of the parameters that it reads, in the order in which their values must be fed.</summary>
    public List<int> Parameters { get; } = [];

    /// <summary>How many values those are.</summary>
    public int Length { get; }

    /// <summary>The model, reading from one worker's values.</summary>
    public Model FedBy(FedValues values) => Model.WithBody(Replace(
        Model.Body, statement => statement is Draw draw && draw.Sampler == FedValues.Sampler ? [draw with { Sampler = values }] : null));
}

/// <summary>Stands in for a sampler: given a place as its argument, it gives the value that was put there for each lane.</summary>
internal sealed unsafe class FedValues(int places, int lanes) : Sampler(cost: 1)
{
    private readonly double[] values = new double[(long)places * lanes];

    /// <summary>Marks the draws that are to be fed.</summary>
    public static Sampler Sampler { get; } = new FedValues(0, 0);

    /// <summary>The lane that the interpreter replays, to word a fault.</summary>
    public int ReplayedLane { get; set; }

    public override bool NeedsLanesInStep => true;

    public ref double this[int place, int lane] => ref values[((long)place * lanes) + lane];

    public override double Draw(UniformStream stream, ReadOnlySpan<double> arguments) => this[(int)arguments[0], ReplayedLane];

    public override RowKernel Bind<V>(LaneStreams streams, RowCall call, Func<Row> takeRow) =>
        new Kernel(this, call.Arguments[0], call.Result);

    /// <summary>No parameter is drawn under a random condition, so all lanes are there, in their first order.</summary>
    private sealed class Kernel(FedValues fed, Row place, Row result) : RowKernel
    {
        [MethodImpl(Jit.Hot)]
        public override void Run(int lanes) =>
            MemoryMarshal.CreateSpan(ref fed[(int)place[0], 0], lanes).CopyTo(new Span<double>(result.Data, lanes));
    }
}
