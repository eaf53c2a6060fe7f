using Ulam.Engine.Inference.Graphs;
using Ulam.Engine.Inference.Settings;
using Ulam.Language.Semantics;
using Ulam.Numerics.Distributions;

namespace Ulam.Engine.Inference.Tracing;

/// <summary>Gives each execution of a "~" its coordinates, maps them to its support, and adds its prior to the density.</summary>
internal sealed class ParameterTracer(GraphBuilder graph, VariableTable variables, ExpressionTracer expressions, TermWriter terms)
{
    private readonly Dictionary<PriorDraw, Variable[]> contexts = new(ReferenceEqualityComparer.Instance);

    public List<ModelParameter> Parameters { get; } = [];

    public int Coordinates { get; private set; }

    /// <summary>Makes coordinates of a variable that no statement sets.</summary>
    public void Open(Variable input) => variables.Set(input, input.Shape.Size, Value.Of(NewInput(input.Shape.Size, isActive: false)));

    /// <param name="draw">The statement.</param>
    /// <param name="trace">Traces the statements of its prior.</param>
    public void Trace(PriorDraw draw, Action<Statement[]> trace)
    {
        var (prior, size, constraint) = (draw.Prior, draw.Target.Shape.Size, ModelParameter.ConstraintOf(draw));
        graph.Place = graph.Guard is null ? draw.Law.Span : throw InferenceMistakes.RandomlyDrawn(draw);
        var logDensity = prior.LogDensity is { } log && draw.Law.Distribution is not Empirical
            ? log
            : throw InferenceMistakes.NoDensity(draw);
        if (size == 0)
        {
            return;
        }

        trace(prior.Support);
        var (lower, upper, isDiscrete) = (expressions.Trace(prior.Lower), expressions.Trace(prior.Upper), draw.Law.Distribution.IsDiscrete);
        var reads = contexts.GetOrAdd(draw, static each => DataFlow.FreeVariables(each.Body));
        var context = Array.ConvertAll(reads, read => (read, variables.Whole(read)));
        var width = isDiscrete || constraint == VectorConstraint.None ? size : draw.Law.Shape.Size;
        var count = Constraints.CoordinatesOf(constraint, width);
        var input = NewInput(size / width * count, isActive: !isDiscrete);
        if (Coordinates > InferenceLimits.Coordinates)
        {
            throw InferenceMistakes.TooManyParameters(draw.Law.Span);
        }

        var (value, origin) = (Value.Of(input), new Origin(draw.Law.Span, draw.Target.Shape, Parameters.Count));
        if (!isDiscrete && constraint == VectorConstraint.None)
        {
            var (bounded, logJacobian) = Constraints.Between(new Traced(value), new Traced(lower), new Traced(upper));
            value = graph.Lower(bounded);
            if (IsFinite(lower) && IsFinite(upper))
            {
                graph.Logarithms.NoteBounded(value, Value.Of(input), lower, upper);
            }

            terms.Add(graph.Lower(logJacobian), size, origin);
        }
        else if (!isDiscrete)
        {
            var rows = Enumerable.Range(0, size / width)
                .Select(row => Constraints.Tie(graph, constraint, new Value(input, row * count, count), width)).ToList();
            rows.ForEach(row => terms.Add(row.LogJacobian, 1, origin));
            value = graph.Pack(size, element => rows[element / width].Value.Element(element % width));
        }

        Value? positions = prior.Positions is null ? null : (Value?)expressions.Trace(prior.Positions);
        Parameters.Add(new(draw, Parameters.Count, input, value, lower, upper, context, positions));
        variables.Set(draw.Target, size, value);
        trace(prior.Density);
        terms.Add(expressions.Trace(logDensity), logDensity.Shape.Size, origin with { Shape = logDensity.Shape });
    }

    private static bool IsFinite(Value bound) => bound.IsConstant && GraphBuilder.Numbers(bound, bound.Length).All(double.IsFinite);

    private Node NewInput(int size, bool isActive)
    {
        Coordinates += size;
        return graph.Add(new Node(Operation.Input, size, []) { IsActive = isActive, Address = Coordinates - size });
    }
}
