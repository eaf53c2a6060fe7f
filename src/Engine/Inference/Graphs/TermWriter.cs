using Ulam.Numerics.Functions;

namespace Ulam.Engine.Inference.Graphs;

/// <summary>
/// Adds values to the log density, split into the smallest terms. Constants can then drop out, what is the same for all elements
/// is computed once, and a change of one parameter touches few terms even where the model adds them all up first.
/// </summary>
internal sealed class TermWriter(GraphBuilder graph, bool keepsConstants)
{
    private readonly Stack<(Value Value, int Count, Value Weight)> pending = [];

    /// <summary>A sum that is met again stays whole, or a running total would be split anew at each step.</summary>
    private readonly HashSet<Node> split = [];
    private readonly Dictionary<(Value Value, Node? Guard, int Owner), Node> written = [];

    /// <summary>What multiplies every term that belongs to no parameter's prior.</summary>
    public Value LikelihoodPower { get; init; } = 1;

    public void Add(Value value, int count, Origin origin)
    {
        Push(value, count, origin.Owner == Origin.NoOwner ? LikelihoodPower : 1);
        while (pending.TryPop(out var term))
        {
            var weight = term.Value.Length < term.Count ? Times(term.Weight, term.Count) : term.Weight;
            if (term.Value.IsConstant && graph.Sum(term.Value, term.Value.Length) is var total && double.IsFinite(total.NumberAt(0)))
            {
                AddConstant(total, weight, origin);
            }
            else if (term.Value.Whole is not { } node || split.Contains(node) || !Split(node, weight, origin))
            {
                Write(term.Value, weight, origin);
            }
            else
            {
                split.Add(node);
            }
        }
    }

    /// <summary>A point at which the subject leaves the domain is rejected.</summary>
    public void Check(Value[] subjectAndShown, CheckDetail detail) => graph.Share(new Node(Operation.Check, 0, subjectAndShown, detail));

    private static bool IsSum(Value value) => value.Length > 1 || value.Whole is { } node
        && (node.Operation == Operation.Sum || node.Function == Arithmetic.Add || node.Function == Arithmetic.Subtract);

    /// <summary>Under a guard even a constant counts, since some points have it and others do not.</summary>
    private void AddConstant(Value total, Value weight, Origin origin)
    {
        if (!weight.IsConstant)
        {
            Push(weight, 1, total);
        }
        else if (!double.IsFinite(weight.NumberAt(0)))
        {
            Write(weight, total, origin);
        }
        else if (keepsConstants || graph.Guard is not null)
        {
            Write(1, Times(total, weight), origin);
        }
    }

    private bool Split(Node node, Value weight, Origin origin)
    {
        var (function, size) = (node.Function, node.Size);
        switch (node.Operands)
        {
            case [var x] when node.Operation == Operation.Sum:
                Push(x, x.Length, weight);
                return true;
            case var elements when node.Operation == Operation.Pack && graph.Splits(size):
                Array.ForEach(elements, element => Push(element, 1, weight));
                return true;
            case [var x] when function == Arithmetic.Negate:
                Push(x, size, Times(weight, -1));
                return true;
            case [var x, var y] when function == Arithmetic.Add || function == Arithmetic.Subtract:
                Push(y, size, function == Arithmetic.Add ? weight : Times(weight, -1));
                Push(x, size, weight);
                return true;
            case [var x, var y, var z] when function == Arithmetic.MultiplyAdd:
                Push(z, size, weight);
                Push(graph.Map(Arithmetic.Multiply, x, y), size, weight);
                return true;
            case [var x, var y] when function == Arithmetic.Multiply:
                return TakeOutFactor(x, y, weight) || TakeOutFactor(y, x, weight);
            case [var x, { Length: 1 } y] when function == Arithmetic.Divide && IsSum(x):
                return TakeOutFactor(graph.Map(Arithmetic.Reciprocal, y), x, weight);
            case [var inside, var x, { Number: double.NegativeInfinity }] when function == Logic.Choose:
                RequireTrue(inside, origin);
                Push(x, size, weight);
                return true;
            case [var outside, { Number: double.NegativeInfinity }, var x] when function == Logic.Choose:
                RequireTrue(graph.Map(Logic.Not, outside), origin);
                Push(x, size, weight);
                return true;
            default:
                return false;
        }
    }

    private bool TakeOutFactor(Value factor, Value rest, Value weight)
    {
        var pays = factor.Length == 1 && (factor.IsConstant || (IsSum(rest) && !rest.IsConstant));
        Push(rest, pays ? rest.Length : 0, pays ? Times(weight, factor) : 0);
        return pays;
    }

    private void RequireTrue(Value condition, Origin origin)
    {
        var truth = Logic.GivesTruth(condition.Node?.Function) ? condition : graph.Map(Logic.NotEqual, condition, 0);
        if (truth.Number != 1)
        {
            Check([truth], new CheckDetail(Domain.True, null, origin));
        }
    }

    private void Write(Value value, Value weight, Origin origin)
    {
        var key = (value, graph.Guard, origin.Owner);
        if (weight.IsConstant && written.TryGetValue(key, out var term))
        {
            term.Operands[1] = graph.Map(Arithmetic.Add, term.Operands[1], weight);
            return;
        }

        term = graph.Add(new Node(Operation.Term, 0, [value, weight], origin));
        if (weight.IsConstant)
        {
            written[key] = term;
        }
    }

    private void Push(Value value, int count, Value weight)
    {
        if (count > 0)
        {
            pending.Push((value, count, weight));
        }
    }

    private Value Times(Value a, Value b) => graph.Map(Arithmetic.Multiply, a, b);
}
