using Ulam.Engine.Inference;
using Ulam.Engine.Inference.Chains;
using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Samplers;
using Ulam.Engine.Inference.Tracing;
using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;
using Ulam.Language.Diagnostics;
using Ulam.Language.Passes;
using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Functions;
using static Ulam.Language.Passes.ModelWriter;

namespace Ulam.Engine.Optimization;

/// <summary>
/// A likelihood whose draws are unobserved values, and one step of Monte Carlo EM on it (Wei and Tanner 1990): a Markov chain draws
/// those values given the inputs, and the inputs then maximise the mean log density of the data and the draws together.
/// </summary>
/// <param name="job">The job.</param>
/// <param name="space">Its searched inputs.</param>
/// <param name="model">Bound with its priors, and with those inputs open.</param>
internal sealed class LatentModel(JobDefinition job, SearchSpace space, Model model)
{
    /// <summary>The numbers that one chain's draws may hold.</summary>
    public const int MaxNumbers = 8_000_000;

    private const int Warmup = 300;

    /// <summary>In log density. Divided by the draws, it is far below what their own noise costs.</summary>
    private const double Tolerance = 1e-4;

    private readonly ModelParts parts = new(model);

    public bool HasUnobserved => parts.Draws.Any(parts.IsParameter);

    private Variable[] Inputs => [.. space.Shapes.Keys.Select(name => model.OpenInputs[name])];

    /// <summary>
    /// With nothing unobserved, the log likelihood as a program whose coordinates are the inputs. It runs along the rows of the data,
    /// where <see cref="LogDensity"/> would fill one lane. Null if its loops cannot be written out.
    /// </summary>
    public DensityProgram? Compile(CancellationToken cancellation)
    {
        try
        {
            var graph = new DensityGraph(parts, Unrolling.Least, cancellation, Inputs);
            return graph.HasRandomLength ? null : new DensityProgram(graph, hasGradient: false, [], cancellation);
        }
        catch (ModelException)
        {
            return null;
        }
    }

    /// <summary>How many unobserved numbers one draw has.</summary>
    /// <exception cref="ModelException">No chain can draw them, or not so often.</exception>
    public int Width(double[] point, long draws, CancellationToken cancellation)
    {
        var fixedParts = new ModelParts(
            Writer().Finish(model with { Outputs = [] }, [.. Setting(point), .. parts.Density], model.LogWeight));
        if (fixedParts.FirstRandomlyDrawn() is { } varying)
        {
            throw OptimizationMistakes.RandomlyDrawn(varying);
        }

        var width = new DensityGraph(fixedParts, Unrolling.Least, cancellation).Parameters.Sum(parameter => parameter.Size);
        return MaxNumbers / (width + MoveCounts.Length) is var most && draws > most ? throw OptimizationMistakes.TooManyDraws(most) : width;
    }

    /// <summary>The next point, whose value means nothing.</summary>
    /// <exception cref="ModelException">The chain cannot run at this point.</exception>
    public Candidate Step(double[] point, long draws, ulong seed, CancellationToken cancellation)
    {
        var width = Width(point, draws, cancellation);
        var (rows, stride) = Draw(point, width, draws, seed, cancellation);
        using var density = LogDensity(rows, stride, draws);
        double Evaluate(double[] at) => density.At(space.ValuesAt(at), 1, cancellation).Value;
        var start = new Candidate(point, Evaluate(point));
        return double.IsFinite(start.Value)
            ? Simplex.Maximize(start, Evaluate, (Tolerance / draws) + (1e-14 * Math.Abs(start.Value)))
            : start;
    }

    /// <summary>The mean log density over draws that stand one in each row. With nothing unobserved it is the log likelihood.</summary>
    public Objective LogDensity(double[] rows, int stride, long draws)
    {
        var (writer, total) = (Writer(), model.LogWeight!);
        Expression first = rows.Length == 0 ? new Constant(0) : Apply(Arithmetic.Multiply, writer.SampleNumber, new Constant(stride));
        var body = Walk(writer, first, (draw, positions) =>
        {
            var terms = writer.NewVariable(draw.Prior.LogDensity!.Shape);
            var sum = terms.Shape.IsScalar ? terms : writer.NewVariable(Shape.Scalar);
            return
            [
                new Assign(draw.Target, new Gather(new Constant(Tensor.Vector(rows)), positions)),
                .. draw.Prior.Density,
                new Assign(terms, draw.Prior.LogDensity),
                .. sum == terms ? Array.Empty<Statement>() : [new Compute(sum, Reductions.Sum, [new ArrayArgument(new Read(terms))])],
                new Assign(total, Apply(Arithmetic.Add, new Read(total), new Read(sum))),
            ];
        });
        return new Objective(
            (model with { Outputs = [], LogWeight = null }).WithBody(body),
            writer,
            Inputs,
            ColumnReader.ColumnsOf(total).Single(),
            job.CreateGenerator(),
            draws);
    }

    private ModelWriter Writer() => new(model, model.FirstWeight!.Value);

    private IEnumerable<Statement> Setting(double[] point) =>
        space.InputsAt(point).Select(input => new Assign(model.OpenInputs[input.Name], new Constant(input.Value)));

    private (double[] Rows, int Stride) Draw(double[] point, int width, long draws, ulong seed, CancellationToken cancellation)
    {
        var writer = Writer();
        var row = writer.NewVariable(Shape.Vector(width));
        var body = Walk(writer, new Constant(0), (draw, positions) => [draw, new Scatter(row, positions, new Read(draw.Target))]);
        var recording = writer.Finish(
            model with { Outputs = [new ModelOutput("", row, null, null)] },
            [.. Setting(point), new Assign(row, Table(row.Shape, _ => 0)), .. body],
            model.LogWeight);
        var options = new InferenceOptions { Chains = 1, Warmup = Warmup, Draws = draws, IsMonitored = false };
        var chain = new MarkovMethod(job with { Seed = seed }, options, new ModelParts(recording), cancellation);
        using var worker = chain.CreateWorker();
        var segment = new Segment(worker.Compute(new WorkUnit(0, options.IterationsFor(draws)) { Track = 0 }, cancellation));
        return segment.Fault is var (_, cause) ? throw OptimizationMistakes.NoChain(cause) : (segment.Rows.ToArray(), chain.Rows.Length);
    }

    /// <summary>
    /// The density's statements, with others for each draw. They are given its positions in a row that starts after so many.
    /// </summary>
    private Statement[] Walk(ModelWriter writer, Expression before, Func<PriorDraw, Expression, Statement[]> replace)
    {
        var cursor = writer.NewVariable(Shape.Scalar);
        var body = Rewriter.Replace(parts.Density, statement => statement is not PriorDraw draw ? null :
        [
            .. replace(draw, Apply(Arithmetic.Add, new Read(cursor), Table(draw.Target.Shape, element => element + 1))),
            new Assign(cursor, Apply(Arithmetic.Add, new Read(cursor), new Constant(draw.Target.Shape.Size))),
        ]);
        return [new Assign(cursor, before), .. body];
    }
}
