using Ulam.Engine.Inference.Graphs;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Inference.Batching;

/// <summary>
/// Sorts a density's nodes into batches of like operations that do not depend on each other, as the steps of a loop over rows do. Nodes
/// are alike if they are computed alike from the parameters. Those that follow a recurrence are not, but are alike if they stand
/// equally far from the terms that they serve. Nothing moves past a guard.
/// </summary>
internal sealed class BatchPlanner
{
    /// <summary>Fewer operations than this do not repay the gathering of their operands.</summary>
    public const int LeastBatch = 8;

    /// <summary>A number with this many readers gets batches of its own, where it need not be gathered.</summary>
    private const int ManyReaders = 64;

    private readonly Facts[] facts;
    private readonly Dictionary<Value, int> readers = [];
    private readonly Dictionary<(int Before, int Next), int> sequences = [];
    private int kinds;

    /// <param name="nodes">In their order, with checks that show nothing.</param>
    /// <param name="parameters">Those that one statement draws are alike.</param>
    /// <param name="indices">More than any node's index.</param>
    /// <param name="cancellation">Seen between stretches.</param>
    public BatchPlanner(Node[] nodes, IReadOnlyList<ModelParameter> parameters, int indices, CancellationToken cancellation)
    {
        facts = new Facts[indices];
        foreach (var statement in parameters.GroupBy(parameter => (object)parameter.Draw, ReferenceEqualityComparer.Instance))
        {
            kinds++;
            statement.ToList().ForEach(parameter => facts[parameter.Input.Index].Kind = kinds);
        }

        foreach (var operand in nodes.Where(IsBatchable).SelectMany(node => node.Operands).Where(operand => !operand.IsConstant))
        {
            readers[operand] = readers.GetValueOrDefault(operand) + 1;
        }

        for (int start = 0, end; start < nodes.Length; start = end + 1)
        {
            cancellation.ThrowIfCancellationRequested();
            end = Array.FindIndex(nodes, start, node => node.Operation is Operation.Guard or Operation.EndGuard or Operation.Overrun);
            end = end < 0 ? nodes.Length : end;
            Plan(nodes[start..end]);
            Batches.AddRange(end < nodes.Length ? [[nodes[end]]] : []);
        }
    }

    /// <summary>In an order in which they can run. Checks and terms stand with those of the same batch.</summary>
    public List<List<Node>> Batches { get; } = [];

    public static bool IsBatchable(Node node) => node is { Size: 1, Operation: Operation.Map or Operation.Pick };

    private static List<Node> BatchOf<TKey>(Dictionary<TKey, List<Node>> known, TKey key, List<List<Node>> all) where TKey : notnull
    {
        if (!known.TryGetValue(key, out var batch))
        {
            batch = [];
            known[key] = batch;
            all.Add(batch);
        }

        return batch;
    }

    private void Plan(Node[] stretch)
    {
        var (values, effects) = (Array.FindAll(stretch, node => node.Size > 0), stretch.Where(node => node.Size == 0));
        var batches = ByOrigin(values);
        var late = Postpone(values);
        batches.ForEach(batch => batch.RemoveAll(node => !facts[node.Index].IsEarly));
        batches.AddRange(ByHeight(late));
        batches.RemoveAll(batch => batch.Count == 0);
        Arrange(batches);

        // A check follows its subject at once, so that an invalid argument reaches no function.
        var own = batches.ToHashSet();
        var checks = effects.Where(node => node.Operation == Operation.Check)
            .ToLookup(check => SourceOf(check.Operands[0]) is { } batch && own.Contains(batch) ? batch : null);
        void AddChecksOf(List<Node>? batch) => Batches.AddRange(
            checks[batch].GroupBy(check => (((CheckDetail)check.Detail!).Domain, SubjectOf(check))).Select(Enumerable.ToList));
        AddChecksOf(null);
        foreach (var batch in batches)
        {
            Batches.Add(batch);
            AddChecksOf(batch);
        }

        Batches.AddRange(effects.Where(node => node.Operation == Operation.Term)
            .GroupBy(term => (SubjectOf(term), SourceOf(term.Operands[1]))).Select(Enumerable.ToList));
    }

    private List<Node>? SourceOf(Value value) => value.Node is { } node ? facts[node.Index].Batch : null;

    /// <summary>The batch that gives a check or a term its number; or else the node itself, which then stands alone.</summary>
    private object SubjectOf(Node effect) => (effect.Operands[0].Length == 1 ? SourceOf(effect.Operands[0]) : null) ?? (object)effect;

    private List<List<Node>> ByOrigin(Node[] values)
    {
        Dictionary<(ElementFunction?, Value, int), List<Node>> known = [];
        List<List<Node>> batches = [];
        foreach (var node in values)
        {
            var batch = IsBatchable(node) ? BatchOf(known, (node.Function, Shared(node), KindsOfOperands(node)), batches) : null;
            if (batch is null)
            {
                batch = [];
                batches.Add(batch);
            }

            batch.Add(node);
            facts[node.Index].Batch = batch;
            facts[node.Index].Kind = batch.Count == 1 ? ++kinds : facts[batch[0].Index].Kind;
        }

        return batches;
    }

    /// <summary>The nodes that are in no large batch and serve none, with their heights above the terms.</summary>
    private List<Node> Postpone(Node[] values)
    {
        List<Node> late = [];
        foreach (var node in values.Reverse())
        {
            ref var own = ref facts[node.Index];
            own.IsEarly |= own.Batch!.Count >= LeastBatch;
            foreach (var operand in node.Operands)
            {
                if (operand.Node is { } source)
                {
                    facts[source.Index].IsEarly |= own.IsEarly;
                    facts[source.Index].Height = Math.Max(facts[source.Index].Height, own.Height + 1);
                }
            }

            if (!own.IsEarly)
            {
                late.Add(node);
            }
        }

        return late;
    }

    private List<List<Node>> ByHeight(List<Node> late)
    {
        Dictionary<(int, ElementFunction?, Value, bool), List<Node>> known = [];
        List<List<Node>> batches = [];
        foreach (var node in late.OrderByDescending(node => facts[node.Index].Height).ThenBy(node => node.Index))
        {
            var key = (facts[node.Index].Height, node.Function, IsBatchable(node) ? Shared(node) : Value.Of(node), node.IsActive);
            (facts[node.Index].Batch = BatchOf(known, key, batches)).Add(node);
        }

        return batches;
    }

    /// <summary>Puts each batch in the order in which later ones read it, so that they can read it in place.</summary>
    private void Arrange(List<List<Node>> batches)
    {
        var rank = 0;
        foreach (var batch in Enumerable.Reverse(batches).Where(batch => batch.Count >= LeastBatch || batch[0].Operation == Operation.Pack))
        {
            batch.Sort((a, b) => (facts[a.Index].Rank ?? int.MaxValue, a.Index).CompareTo((facts[b.Index].Rank ?? int.MaxValue, b.Index)));
            for (var operand = 0; operand < batch[0].Operands.Length; operand++)
            {
                foreach (var node in batch)
                {
                    if (node.Operands[operand].Node is { } source)
                    {
                        facts[source.Index].Rank ??= rank++;
                    }
                }
            }
        }
    }

    /// <summary>The operand that all of a node's batch must have: the array of a pick, or its most read one. Else a constant.</summary>
    private Value Shared(Node node)
    {
        var (shared, most) = ((Value)0, ManyReaders - 1);
        foreach (var operand in node.Operands)
        {
            (shared, most) = readers.GetValueOrDefault(operand) is var count && count > most ? (operand, count) : (shared, most);
        }

        return node.Operation == Operation.Pick ? node.Operands[0] : shared;
    }

    private int KindsOfOperands(Node node)
    {
        var sequence = 0;
        foreach (var operand in node.Operands)
        {
            var key = (sequence, operand.Node is { } source ? facts[source.Index].Kind : 0);
            if (!sequences.TryGetValue(key, out sequence))
            {
                sequence = sequences.Count + 1;
                sequences[key] = sequence;
            }
        }

        return sequence;
    }

    /// <param name="Kind">Equal for nodes that are computed alike; 0 for a constant.</param>
    /// <param name="Batch">Its batch.</param>
    /// <param name="IsEarly">Whether it stays in the batch of its kind.</param>
    /// <param name="Height">The longest run of nodes that wait for it.</param>
    /// <param name="Rank">When a batch first read it.</param>
    private record struct Facts(int Kind, List<Node>? Batch, bool IsEarly, int Height, int? Rank);
}
