using Ulam.Engine.Inference.Graphs;
using Ulam.Language.Semantics;
using Ulam.Language.Text;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Inference.Tracing;

/// <summary>
/// Runs a model's statements once with its parameters left open, and records what they compute. Loops are unrolled, and what lies
/// under a random condition goes under a guard.
/// </summary>
internal sealed class Tracer
{
    private const int TrialSteps = 10_000;
    private const int LongLoop = 32;

    private readonly GraphBuilder graph;
    private readonly Unrolling unrolling;
    private readonly VariableTable variables;
    private readonly ExpressionTracer expressions;
    private readonly TermWriter terms;
    private readonly Dictionary<PriorDraw, Variable[]> contexts = new(ReferenceEqualityComparer.Instance);
    private readonly List<Label> labels = [];

    /// <summary>The conditions of the guards that stay open until the end of a block or a loop.</summary>
    private readonly Stack<Value> conditions = [];
    private int coordinates;

    /// <summary>How often the statement being traced runs, by the loops of fixed length around it.</summary>
    private double repeats = 1;

    /// <summary>Whether no point gets past here, since a check before it always fails.</summary>
    private bool isDeadEnd;

    public Tracer(GraphBuilder graph, Unrolling unrolling, CancellationToken cancellation)
    {
        (this.graph, this.unrolling, variables, terms) = (graph, unrolling, new VariableTable(graph), new TermWriter(graph));
        expressions = new ExpressionTracer(graph, variables, cancellation);
    }

    public List<ModelParameter> Parameters { get; } = [];

    public bool HasRandomLoop { get; private set; }

    public void Trace(Statement[] statements)
    {
        var depth = conditions.Count;
        foreach (var statement in statements)
        {
            Trace(statement);
            if (isDeadEnd || (statement is If or Labelled or Exit && !GoesOn()))
            {
                break;
            }
        }

        CloseTo(depth);
    }

    private void Trace(Statement statement)
    {
        graph.Spend(1);
        switch (statement)
        {
            case PriorDraw draw:
                Trace(draw);
                break;
            case Weigh weigh:
                graph.Place = weigh.Span;
                terms.Add(expressions.Trace(weigh.Increment), 1, new Origin(weigh.Span, weigh.Shape));
                break;
            case Assign assign:
                variables.Set(assign.Target, assign.Target.Shape.Size, expressions.Trace(assign.Value));
                break;
            case Scatter scatter:
                expressions.Trace(scatter);
                break;
            case Compute compute:
                variables.Set(compute.Target, compute.Target.Shape.Size, expressions.Trace(compute));
                break;
            case Require { Subject.Shape.Size: > 0 } require:
                Trace(require);
                break;
            case If branch:
                Trace(branch, expressions.Trace(branch.Condition));
                break;
            case Labelled block:
                labels.Add(block.Label);
                variables.Set(block.Label, 1, 0);
                Trace(block);
                labels.RemoveAt(labels.Count - 1);
                break;
            case Exit exit:
                variables.Set(exit.Label, 1, 1);
                break;
        }
    }

    private void Trace(Require require)
    {
        var subject = expressions.Trace(require.Subject);
        isDeadEnd = subject.IsConstant && !Enumerable.Range(0, subject.Length).All(i => require.Domain.Contains(subject.NumberAt(i)));
        if (isDeadEnd || !subject.IsConstant)
        {
            var origin = new Origin(require.Site.Span, require.Subject.Shape);
            terms.Check([subject, .. require.Shown.Select(expressions.Trace)], new CheckDetail(require.Domain, require.Site, origin));
        }
    }

    private void Trace(If branch, Value condition)
    {
        if (condition.Number is { } known)
        {
            Trace(known != 0 ? branch.Then : branch.Else);
            return;
        }

        Dictionary<object, VariableTable.Content> Side(Value holds, Statement[] block)
        {
            variables.Open(holds);
            Trace(block);
            return Close();
        }

        variables.Merge(condition, Side(condition, branch.Then), Side(graph.Map(Logic.Not, condition), branch.Else));
    }

    private void Trace(Labelled block)
    {
        if (block is For loop)
        {
            Unroll(loop);
        }
        else if (block is While repeat)
        {
            Repeat(repeat.Head, repeat.Body, _ =>
            {
                Trace(repeat.Prelude);
                return expressions.Trace(repeat.Condition);
            });
        }
        else
        {
            Trace(((Scope)block).Body);
        }
    }

    private void Unroll(For loop)
    {
        Value first = expressions.Trace(loop.First), last = expressions.Trace(loop.Last);
        var (length, before, outer) = (last.Number - first.Number + 1, graph.Nodes.Count, repeats);
        graph.IsInLongLoop = (repeats *= length ?? 1) >= LongLoop;
        Repeat(loop.Head, loop.Body, step =>
        {
            // A loop that is sure to be far too long is refused without writing it out.
            if (step == TrialSteps && (graph.Nodes.Count - before) * length / step > 2.0 * InferenceLimits.Operations
                && !Statement.Flatten(loop.Body).Any(statement => statement is Exit))
            {
                throw InferenceMistakes.DensityTooLarge(loop.Head);
            }

            variables.Set(loop.Counter, 1, graph.Map(Arithmetic.Add, first, step));
            return graph.Map(Logic.LessOrEqual, variables.Whole(loop.Counter), last);
        });
        graph.IsInLongLoop = (repeats = outer) >= LongLoop;
    }

    private void Repeat(SourceSpan head, Statement[] body, Func<int, Value> condition)
    {
        var (depth, randomSteps) = (conditions.Count, 0);
        for (var step = 0; !isDeadEnd && GoesOn() && Enter(condition(step)); step++)
        {
            graph.Place = head;
            graph.Spend(1);
            HasRandomLoop |= conditions.Count > depth;
            if (conditions.Count > depth && ++randomSteps > unrolling.StepsOf(head))
            {
                graph.Add(new Node(Operation.Overrun, 0, [], head));
                isDeadEnd = true;
                break;
            }

            Trace(body);
        }

        CloseTo(depth);
    }

    /// <summary>Whether some point has not left an enclosing statement. What follows is guarded against those that have.</summary>
    private bool GoesOn()
    {
        var depth = conditions.Count;
        var goesOn =
            Enter(labels.Aggregate((Value)1, (all, label) => graph.Map(Logic.And, all, graph.Map(Logic.Not, variables.Whole(label)))));
        if (conditions.Count > depth)
        {
            labels.ForEach(label => variables.Set(label, 1, 0));
        }

        return goesOn;
    }

    /// <summary>False if the condition never holds.</summary>
    private bool Enter(Value condition)
    {
        if (condition.Number is null && !isDeadEnd)
        {
            conditions.Push(condition);
            variables.Open(condition);
        }

        return condition.Number != 0 && !isDeadEnd;
    }

    private void CloseTo(int depth)
    {
        while (conditions.Count > depth)
        {
            variables.Merge(conditions.Pop(), Close(), []);
        }
    }

    private Dictionary<object, VariableTable.Content> Close()
    {
        var (changes, isReached) = (variables.Close(), !isDeadEnd);
        isDeadEnd = false;
        return isReached ? changes : [];
    }

    private void Trace(PriorDraw draw)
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

        Trace(prior.Support);
        var (lower, upper, isDiscrete) = (expressions.Trace(prior.Lower), expressions.Trace(prior.Upper), draw.Law.Distribution.IsDiscrete);
        var reads = contexts.TryGetValue(draw, out var known) ? known : contexts[draw] = Dependence.FreeVariables(draw.Body);
        var context = Array.ConvertAll(reads, read => (read, variables.Whole(read)));
        var width = isDiscrete || constraint == VectorConstraint.None ? size : draw.Law.Shape.Size;
        var count = Constraints.CoordinatesOf(constraint, width);
        var input = graph.Add(new Node(Operation.Input, size / width * count, []) { IsActive = !isDiscrete, Address = coordinates });
        coordinates += coordinates + input.Size <= InferenceLimits.Coordinates
            ? input.Size
            : throw InferenceMistakes.TooManyParameters(draw.Law.Span);

        var (value, origin) = (Value.Of(input), new Origin(draw.Law.Span, draw.Target.Shape, Parameters.Count));
        if (!isDiscrete && constraint == VectorConstraint.None)
        {
            var (bounded, logJacobian) = Constraints.Between(new Traced(value), new Traced(lower), new Traced(upper));
            value = graph.Lower(bounded);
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
        Trace(prior.Density);
        terms.Add(expressions.Trace(logDensity), logDensity.Shape.Size, origin with { Shape = logDensity.Shape });
    }
}
