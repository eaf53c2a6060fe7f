using Ulam.Engine.Inference.Settings;
using Ulam.Language.Diagnostics;
using Ulam.Language.Text;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Inference.Graphs;

/// <summary>Lists nodes. It computes what is constant, and gives the same node for the same operation on the same values.</summary>
internal sealed class GraphBuilder(CancellationToken cancellation)
{
    private readonly HashSet<Node> known = new(new SameWork());
    private long numbers;
    private long work;

    public List<Node> Nodes { get; } = [];

    public Logarithms Logarithms => field ??= new Logarithms(this);

    public Node? Guard { get; private set; }

    /// <summary>The statement that is blamed if the graph grows too large.</summary>
    public SourceSpan Place { get; set; }

    /// <summary>Whether <see cref="ShortArrays"/> are written out.</summary>
    public bool IsInLongLoop { get; set; }

    public bool Splits(int length) => IsInLongLoop && length is > 1 and <= ShortArrays.Longest;

    public Value Constant(double[] elements) => elements switch
    {
        [] => 0,
        [var first, ..] when !elements.AsSpan().ContainsAnyExcept(first) => first,
        _ => Value.Of(Add(new Node(Operation.Constant, elements.Length, [], elements))),
    };

    public Value Map(ElementFunction function, params Value[] operands)
    {
        var (size, isConstant) = (1, true);
        foreach (var operand in operands)
        {
            (size, isConstant) = (Math.Max(size, operand.Length), isConstant && operand.IsConstant);
        }

        if (isConstant)
        {
            return Fold(function, operands, size);
        }

        if (Splits(size))
        {
            return ShortArrays.Map(this, function, operands, size);
        }

        return Identities.Simplify(this, function, operands)
            ?? Logarithms.Rewrite(function, operands)
            ?? Share(new Node(Operation.Map, size, operands, function));
    }

    public Value Lower(Formula formula) => formula switch
    {
        Traced traced => traced.Value,
        Application application => Map(application.Function, Array.ConvertAll(formula.Operands, Lower)),
        _ => formula.Number!.Value,
    };

    public Value Sum(Value value, int count) => value switch
    {
        { Length: 1 } => Map(Arithmetic.Multiply, value, count),
        { IsConstant: true } => Vectors.Sum(Numbers(value, count)),
        _ when Splits(count) => ShortArrays.Sum(this, count, value.Element),
        _ => Share(new Node(Operation.Sum, 1, [value])),
    };

    public Value Pack(Value[] elements)
    {
        Spend(elements.Length / 16);
        var first = elements.Length == 0 ? 0 : elements[0];
        bool isConstant = true, isUniform = true, isRun = true;
        for (var i = 0; i < elements.Length; i++)
        {
            isConstant &= elements[i].Node is null;
            isUniform &= elements[i] == first;
            isRun &= elements[i].Node == first.Node && elements[i].Offset == first.Offset + i;
        }

        if (isUniform)
        {
            return first;
        }

        if (isConstant)
        {
            return Constant(Array.ConvertAll(elements, element => element.NumberAt(0)));
        }

        return isRun ? first with { Length = elements.Length } : Share(new Node(Operation.Pack, elements.Length, [.. elements]));
    }

    public Value Pack(int count, Func<int, Value> element) => Pack([.. Enumerable.Range(0, count).Select(element)]);

    /// <summary>The value with all its elements written out.</summary>
    public Value Expand(Value value, int count) => value switch
    {
        _ when value.Length >= count => value,
        { IsConstant: true } => Value.Of(Add(new Node(Operation.Constant, count, [], Numbers(value, count)))),
        _ => Share(new Node(Operation.Map, count, [value], Arithmetic.Copy)),
    };

    public Value Transpose(Value matrix, int rows, int columns)
    {
        if (rows == 1 || columns == 1)
        {
            return matrix;
        }

        int Source(int element) => (element % rows * columns) + (element / rows);
        return matrix.IsConstant
            ? Constant([.. Enumerable.Range(0, rows * columns).Select(e => matrix.NumberAt(Source(e)))])
            : Pack(rows * columns, e => matrix.Element(Source(e)));
    }

    public Value Product(Value a, Value b, ProductDetail detail) => Share(new Node(
        Operation.Product,
        detail.Rows * detail.Columns,
        [Expand(a, detail.Rows * detail.Inner), Expand(b, detail.Inner * detail.Columns)],
        detail));

    public static double[] Numbers(Value constant, int count)
    {
        var elements = new double[count];
        for (var element = 0; element < count; element++)
        {
            elements[element] = constant.NumberAt(element);
        }

        return elements;
    }

    public Node Open(Value condition)
    {
        Guard = Add(new Node(Operation.Guard, 0, [condition]));
        Guard.IsOpen = true;
        return Guard;
    }

    public void Close()
    {
        Add(new Node(Operation.EndGuard, 0, []));
        Guard!.IsOpen = false;
        Guard = Guard.Guard;
    }

    /// <summary>The node, or its equal that has been computed whenever this place is reached.</summary>
    public Value Share(Node node)
    {
        if (known.TryGetValue(node, out var equal))
        {
            if (equal.Guard is null or { IsOpen: true })
            {
                return Value.Of(equal);
            }

            known.Remove(equal);
        }

        known.Add(node);
        return Value.Of(Add(node));
    }

    public Node Add(Node node)
    {
        (node.Index, node.Guard) = (Nodes.Count, node.IsStorage ? null : Guard);
        node.IsActive |= Array.Exists(node.Operands, operand => operand.IsActive) && !Identities.IsStepwise(node);
        numbers += node.Size + (node.Operands.Length > 3 ? 3L * node.Operands.Length : 0);
        Nodes.Add(node);
        return Nodes.Count <= InferenceLimits.Operations && numbers <= InferenceLimits.DensityNumbers ? node : throw TooLarge();
    }

    /// <summary>What is built from here on will not use the nodes that have been dropped.</summary>
    public void ForgetDeadNodes() => known.RemoveWhere(node => !node.IsLive);

    public void ForgetAllNodes() => known.Clear();

    /// <summary>Counts work that leaves no node behind, such as a loop's step.</summary>
    public void Spend(int steps)
    {
        cancellation.ThrowIfCancellationRequested();
        work += steps;
        if (work > InferenceLimits.TracedSteps)
        {
            throw TooLarge();
        }
    }

    private ModelException TooLarge() => InferenceMistakes.DensityTooLarge(Place);

    private Value Fold(ElementFunction function, Value[] operands, int size)
    {
        Spend(size / 16);
        Span<double> arguments = stackalloc double[operands.Length];
        var elements = new double[size];
        for (var element = 0; element < size; element++)
        {
            for (var i = 0; i < operands.Length; i++)
            {
                arguments[i] = operands[i].NumberAt(element);
            }

            elements[element] = function.Apply(arguments);
        }

        return Constant(elements);
    }

    private sealed class SameWork : IEqualityComparer<Node>
    {
        public bool Equals(Node? x, Node? y) =>
            x!.Operation == y!.Operation && x.Size == y.Size && Equals(Key(x), Key(y)) && x.Operands.AsSpan().SequenceEqual(y.Operands);

        public int GetHashCode(Node node)
        {
            var hash = HashCode.Combine(node.Operation, node.Function);
            foreach (var operand in node.Operands)
            {
                hash = HashCode.Combine(hash, operand.Node?.Index, operand.Offset, operand.Bits);
            }

            return hash;
        }

        /// <summary>Of two checks of one thing, only the first can fail.</summary>
        private static object? Key(Node node) => node.Detail is CheckDetail check ? check.Domain : node.Detail;
    }
}
