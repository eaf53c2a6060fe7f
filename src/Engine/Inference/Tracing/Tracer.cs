using Ulam.Engine.Inference.Graphs;
using Ulam.Engine.Inference.Settings;
using Ulam.Language.Semantics;
using Ulam.Language.Text;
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
    private readonly List<Label> labels = [];

    /// <summary>The conditions of the guards that stay open until the end of a block or a loop.</summary>
    private readonly Stack<Value> conditions = [];

    /// <summary>How often the statement being traced runs, by the loops of fixed length around it.</summary>
    private double repeats = 1;

    /// <summary>For how many steps of a <see cref="RowLoop"/> it stands.</summary>
    private int rows = 1;

    /// <summary>Whether no point gets past here, since a check before it always fails.</summary>
    private bool isDeadEnd;

    public Tracer(GraphBuilder graph, TermWriter terms, Unrolling unrolling, CancellationToken cancellation)
    {
        (this.graph, this.unrolling, this.terms, variables) = (graph, unrolling, terms, new VariableTable(graph));
        expressions = new ExpressionTracer(graph, variables, cancellation);
        Draws = new ParameterTracer(graph, variables, expressions, terms);
    }

    public ParameterTracer Draws { get; }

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
                Draws.Trace(draw, Trace);
                break;
            case Weigh weigh:
                graph.Place = weigh.Span;
                terms.Add(expressions.Trace(weigh.Increment), rows, new Origin(weigh.Span, weigh.Shape) { Subset = weigh.Subset });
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
        if (condition.IsConstant)
        {
            Trace(condition.NumberAt(0) != 0 ? branch.Then : branch.Else);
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
            Trace(loop);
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

    private void Trace(For loop)
    {
        Value first = expressions.Trace(loop.First), last = expressions.Trace(loop.Last);
        var (length, before, outer) = (last.Number - first.Number + 1, graph.Nodes.Count, repeats);
        if (length is >= RowLoop.LeastSteps and <= InferenceLimits.Rows && graph.Guard is null && TraceRows(loop, first, (int)length))
        {
            return;
        }

        repeats *= length ?? 1;
        graph.IsInLongLoop = repeats >= LongLoop;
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
        repeats = outer;
        graph.IsInLongLoop = repeats >= LongLoop;
    }

    /// <summary>False if the loop must be written out.</summary>
    private bool TraceRows(For loop, Value first, int steps)
    {
        graph.Place = loop.Head;
        var together = new RowLoop(loop, graph, variables, expressions);
        if (together.Group(first.NumberAt(0), steps) is not { } groups)
        {
            return false;
        }

        foreach (var counters in groups.TakeWhile(_ => !isDeadEnd))
        {
            variables.Set(loop.Counter, 1, graph.Constant(counters));
            rows = counters.Length;
            Trace(loop.Body);
        }

        rows = 1;
        together.Forget();
        return true;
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
}
