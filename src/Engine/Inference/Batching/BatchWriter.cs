using Ulam.Engine.Inference.Graphs;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Inference.Batching;

/// <summary>
/// Writes a density a second time, with each batch of operations on numbers as one operation on arrays. The copy serves only to evaluate
/// the whole: it cannot say which statement rejects a point.
/// </summary>
internal sealed class BatchWriter(GraphBuilder graph)
{
    private readonly Value?[] copies = new Value?[graph.Nodes.Count];

    /// <summary>False, with nothing written, where too little would be gained.</summary>
    public bool TryWrite(Node[] nodes, IReadOnlyList<ModelParameter> parameters, CancellationToken cancellation)
    {
        var batches = new BatchPlanner(Needed(nodes), parameters, copies.Length, cancellation).Batches;
        if (batches.Where(IsLarge).Sum(batch => batch.Count) < (nodes.Length / 8) + BatchPlanner.LeastBatch)
        {
            return false;
        }

        graph.ForgetAllNodes();
        foreach (var batch in batches)
        {
            cancellation.ThrowIfCancellationRequested();
            if (IsLarge(batch))
            {
                Write(batch);
            }
            else
            {
                batch.ForEach(Write);
            }
        }

        return true;
    }

    private static bool IsLarge(List<Node> batch) => batch.Count >= BatchPlanner.LeastBatch;

    /// <summary>Without what only a message shows, and with a check of a short list of numbers as one check of each.</summary>
    private Node[] Needed(Node[] nodes)
    {
        var isRead = new bool[copies.Length];
        List<Node> needed = [];
        foreach (var node in nodes.Reverse().Where(node => node.Size == 0 || isRead[node.Index]))
        {
            var isCheck = node.Operation == Operation.Check;
            var read = isCheck ? Subjects(node.Operands[0]) : node.Operands;
            needed.AddRange(isCheck ? read.Select(subject => new Node(Operation.Check, 0, [subject], node.Detail)) : [node]);
            foreach (var operand in read)
            {
                if (operand.Node is { } source)
                {
                    isRead[source.Index] = true;
                }
            }
        }

        needed.Reverse();
        return [.. needed];
    }

    private static Value[] Subjects(Value subject) =>
        subject.Whole is { Operation: Operation.Pack, Size: <= ShortArrays.Longest } list ? list.Operands : [subject];

    private Value CopyOf(Value value)
    {
        if (value.Node is not { } node || copies[node.Index] is not { } copy)
        {
            return value;
        }

        return copy.Node is null ? copy : copy with { Offset = copy.Offset + value.Offset, Length = value.Length };
    }

    private void Write(Node node)
    {
        var operands = Array.ConvertAll(node.Operands, CopyOf);
        switch (node.Operation)
        {
            case Operation.Guard:
                graph.Open(operands[0]);
                break;
            case Operation.EndGuard:
                graph.Close();
                break;
            case Operation.Pack:
                copies[node.Index] = graph.Expand(graph.Pack(operands), node.Size);
                break;
            case var _ when node.Size == 0:
                graph.Add(new Node(node.Operation, 0, operands, node.Detail));
                break;
            default:
                copies[node.Index] = graph.Share(new Node(node.Operation, node.Size, operands, node.Detail));
                break;
        }
    }

    private void Write(List<Node> batch)
    {
        var first = batch[0];
        batch = first.Size > 0 ? batch : [.. batch.OrderBy(effect => CopyOf(effect.Operands[0]).Offset)];
        Value Gather(int operand) => graph.Pack(batch.Count, i => CopyOf(batch[i].Operands[operand]));
        switch (first.Operation)
        {
            case Operation.Check:
                graph.Add(new Node(Operation.Check, 0, [Gather(0)], first.Detail));
                break;
            case Operation.Term:
                Value values = graph.Expand(Gather(0), batch.Count), weights = Gather(1);
                Value[] weighed = weights.Length == 1 ? [values, weights] : [graph.Map(Arithmetic.Multiply, values, weights), 1];
                graph.Add(new Node(Operation.Term, 0, weighed, first.Detail));
                break;
            default:
                var result = first.Operation == Operation.Map
                    ? graph.Map(first.Function!, [.. Enumerable.Range(0, first.Operands.Length).Select(Gather)])
                    : graph.Share(new Node(Operation.Pick, batch.Count, [CopyOf(first.Operands[0]), graph.Expand(Gather(1), batch.Count)]));
                for (var i = 0; i < batch.Count; i++)
                {
                    copies[batch[i].Index] = result.Element(i);
                }

                break;
        }
    }
}
