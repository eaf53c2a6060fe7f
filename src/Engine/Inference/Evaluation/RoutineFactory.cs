using System.Runtime.CompilerServices;
using Ulam.Engine.Inference.Graphs;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Evaluation;

/// <param name="machine">Whose routines they are.</param>
/// <param name="width">The doubles in a vector: 8, 4, 2 or 1. No result depends on it.</param>
internal sealed unsafe class RoutineFactory(Machine machine, int width)
{
    private readonly Dictionary<int, LaneMask> masks = [];

    public Routine Create(Node node)
    {
        var result = machine.Memory + node.Address;
        double* At(int operand) => machine.AddressOf(node.Operands[operand]);
        int[] Addresses(IEnumerable<Value> values) => [.. values.Select(value => machine.Program.Layout[value])];
        return node.Operation switch
        {
            Operation.Map => width switch
            {
                8 => Map<Lanes512>(node),
                4 => Map<Lanes256>(node),
                2 => Map<Lanes128>(node),
                _ => Map<OneLane>(node),
            },
            Operation.Pack => new Pack(machine.Memory, Addresses(node.Operands), result),
            Operation.Unpack => Unpacking(node),
            Operation.Pick => new Pick(At(0), node.Operands[0].Length, At(1), result, node.Size),
            Operation.Unpick => new Unpick(At(0), At(1), At(2), node.Operands[0].Length),
            Operation.Accumulate => new Accumulate(At(0), At(1), node.Operands[0].Length),
            Operation.Product => new Product(At(0), At(1), result, (ProductDetail)node.Detail!, machine),
            _ => new ArrayRoutine(machine, node),
        };
    }

    private Unpack Unpacking(Node node)
    {
        var places = node.Operands.Skip(1).Index().Where(place => place.Item.Node is not null);
        return new(
            machine.Memory,
            [.. places.Select(place => (machine.Program.Layout[node.Operands[0]] + place.Index, machine.Program.Layout[place.Item]))]);
    }

    private MapRoutine<V> Map<V>(Node node) where V : struct, ILanes<V>
    {
        List<(nint Source, Row Row)> spread = [];
        Row RowOf(Value operand)
        {
            var row = operand.Length > 1 ? Row.Varying(machine.AddressOf(operand)) : machine.Arena.NewUniformRow(operand.Number ?? 0);
            if (row.IsUniform && operand.Node is not null)
            {
                spread.Add(((nint)machine.AddressOf(operand), row));
            }

            return row;
        }

        if (!masks.TryGetValue(node.Size, out var mask))
        {
            mask = new LaneMask(Row.Varying(machine.Arena.Allocate(node.Size))) { Count = node.Size };
            masks[node.Size] = mask;
            new Span<long>(mask.Bits, node.Size).Fill(-1);
        }

        var call = new RowCall(Array.ConvertAll(node.Operands, RowOf), Row.Varying(machine.Memory + node.Address), mask);
        return new MapRoutine<V>(node.Function!.Bind<V>(call), [.. spread], Lanes.RoundUp(node.Size));
    }

    /// <summary>The kernel of an element function, whose lanes are here the elements of one array.</summary>
    private sealed class MapRoutine<V>(RowKernel kernel, (nint Source, Row Row)[] spread, int lanes) : Routine where V : struct, ILanes<V>
    {
        [MethodImpl(Jit.Hot)]
        public override bool Run()
        {
            foreach (var (source, row) in spread)
            {
                row.Broadcast<V>(*(double*)source);
            }

            kernel.Run(lanes);
            return true;
        }
    }

    private sealed class Pack(double* memory, int[] sources, double* result) : Routine
    {
        [MethodImpl(Jit.Hot)]
        public override bool Run()
        {
            var next = result;
            foreach (var source in sources)
            {
                *next++ = memory[source];
            }

            return true;
        }
    }

    private sealed class Unpack(double* memory, (int Source, int Cell)[] places) : Routine
    {
        [MethodImpl(Jit.Hot)]
        public override bool Run()
        {
            foreach (var (source, cell) in places)
            {
                memory[cell] += memory[source];
            }

            return true;
        }
    }

    private sealed class Pick(double* source, int length, double* positions, double* result, int count) : Routine
    {
        [MethodImpl(Jit.Hot)]
        public override bool Run()
        {
            var i = 0;
            for (; i < count && positions[i] >= 1 && positions[i] <= length; i++)
            {
                result[i] = source[(int)positions[i] - 1];
            }

            return i == count;
        }
    }

    private sealed class Unpick(double* adjoint, double* positions, double* cell, int count) : Routine
    {
        [MethodImpl(Jit.Hot)]
        public override bool Run()
        {
            for (var i = 0; i < count; i++)
            {
                cell[(int)positions[i] - 1] += adjoint[i];
            }

            return true;
        }
    }

    private sealed class Accumulate(double* cell, double* addend, int count) : Routine
    {
        [MethodImpl(Jit.Hot)]
        public override bool Run()
        {
            Vectors.AddScaled(new(cell, count), 1, new(addend, count));
            return true;
        }
    }

    private sealed class Product(double* a, double* b, double* result, ProductDetail shape, Machine machine) : Routine
    {
        [MethodImpl(Jit.Hot)]
        public override bool Run()
        {
            var (rows, inner, columns, isTransposed) = shape;
            for (nint i = 0; i < rows; i++)
            {
                machine.Cancellation.ThrowIfCancellationRequested();
                Span<double> left = new(a + (i * inner), inner), row = new(result + (i * columns), columns);
                row.Clear();
                for (var k = 0; k < (isTransposed ? columns : inner); k++)
                {
                    if (isTransposed)
                    {
                        row[k] = Vectors.Dot(left, new(b + (k * inner), inner));
                    }
                    else
                    {
                        Vectors.AddScaled(row, left[k], new(b + (k * columns), columns));
                    }
                }
            }

            return true;
        }
    }
}
