using Ulam.Engine.Inference.Graphs;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Evaluation;

/// <summary>
/// Gives each node its address: first the coordinates, then the cells, then the rest. An array is padded to whole vectors, and any
/// may be read past its end.
/// </summary>
internal sealed class MemoryLayout
{
    private readonly Dictionary<long, int> numbers = [];
    private readonly List<Node> arrays = [];
    private int next;

    public MemoryLayout(int coordinates, IEnumerable<Node> nodes)
    {
        next = Lanes.RoundUp(coordinates);
        var kinds = nodes.Where(node => node.Operation != Operation.Input).ToLookup(node => node.Operation == Operation.Cell);
        Place(kinds[true]);
        Cells = Lanes.RoundUp(coordinates)..(next = Lanes.RoundUp(next));
        Place(kinds[false]);

        // Routines and cones look these up later, when the memory may no longer grow.
        foreach (var operand in kinds[false].SelectMany(node => node.Operands).Concat([0, 1]))
        {
            if (operand.Node is null && numbers.TryAdd(operand.Bits, next))
            {
                next++;
            }
        }
    }

    /// <summary>Whole vectors.</summary>
    public Range Cells { get; }

    public int Length => next + Lanes.Group;

    public int this[Value value] => value.Node is { } node ? node.Address + value.Offset : numbers[value.Bits];

    public void WriteConstants(Span<double> memory)
    {
        foreach (var (bits, address) in numbers)
        {
            memory[address] = BitConverter.Int64BitsToDouble(bits);
        }

        foreach (var array in arrays)
        {
            ((double[])array.Detail!).CopyTo(memory[array.Address..]);
        }
    }

    private void Place(IEnumerable<Node> nodes)
    {
        foreach (var node in nodes)
        {
            node.Address = node.Size > 1 ? Lanes.RoundUp(next) : next;
            next = node.Address + (node.Size > 1 ? Lanes.RoundUp(node.Size) : node.Size);
            if (node.Operation == Operation.Constant)
            {
                arrays.Add(node);
            }
        }
    }
}
