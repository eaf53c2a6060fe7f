using Ulam.Engine.Inference.Graphs;
using Ulam.Language.Text;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Inference.Evaluation;

/// <summary>Turns nodes, or single elements of them, into instructions, and keeps the tables that those refer to.</summary>
internal sealed class InstructionWriter(MemoryLayout layout)
{
    public const int AllElements = -1;

    /// <summary>Up to this length, copying element by element is quicker than a routine.</summary>
    private const int ShortArray = 8;

    private static readonly Dictionary<ElementFunction, Opcode> Opcodes = new()
    {
        [Arithmetic.Copy] = Opcode.Copy,
        [Arithmetic.Negate] = Opcode.Negate,
        [Arithmetic.Add] = Opcode.Add,
        [Arithmetic.Subtract] = Opcode.Subtract,
        [Arithmetic.Multiply] = Opcode.Multiply,
        [Arithmetic.Divide] = Opcode.Divide,
        [Arithmetic.Reciprocal] = Opcode.Reciprocal,
        [Arithmetic.Square] = Opcode.Square,
        [Arithmetic.MultiplyAdd] = Opcode.MultiplyAdd,
        [Derivatives.Chain] = Opcode.Chain,
        [Logic.Less] = Opcode.Less,
        [Logic.LessOrEqual] = Opcode.LessOrEqual,
        [Logic.Equal] = Opcode.Equal,
        [Logic.Not] = Opcode.Not,
        [Logic.Or] = Opcode.Or,
        [Logic.Choose] = Opcode.Choose,
        [Arithmetic.Abs] = Opcode.Abs,
        [Arithmetic.Max] = Opcode.Max,
        [Arithmetic.Floor] = Opcode.Floor,
        [Arithmetic.Sqrt] = Opcode.Sqrt,
        [Transcendental.Exp] = Opcode.Exp,
        [Transcendental.Log] = Opcode.Log,
    };

    private readonly Dictionary<object, int> numbers = [];
    private readonly Stack<int> guards = [];

    public List<Instruction> Instructions { get; } = [];

    public List<int> Arguments { get; } = [];

    public List<ElementFunction> Functions { get; } = [];

    public List<Domain> Domains { get; } = [];

    public List<SourceSpan> Loops { get; } = [];

    public List<Node> Routines { get; } = [];

    public void Write(Node node, int element = AllElements)
    {
        var (operands, isWhole) = (node.Operands, element == AllElements);
        int ElementOf(Value operand) => isWhole || operand.Length == 1 ? 0 : element;
        int At(int operand) => operand < operands.Length ? layout[operands[operand]] + ElementOf(operands[operand]) : 0;
        var (target, count) = (node.Address + Math.Max(element, 0), isWhole && operands.Length > 0 ? operands[0].Length : 1);
        switch (node.Operation)
        {
            case Operation.Map when node.Size == 1 || !isWhole:
                if (Opcodes.TryGetValue(node.Function!, out var code))
                {
                    Add(code, target, At(0), At(1), At(2));
                    break;
                }

                Add(Opcode.Call, target, Arguments.Count, Number(Functions, node.Function!));
                Arguments.AddRange(Enumerable.Range(0, operands.Length).Select(At));
                break;
            case Operation.Map when node.Size <= ShortLoops.Longest && ShortForm(node) is var (each, given):
                AddShort(each, target, node.Size, given);
                break;
            case Operation.Accumulate when count is > 1 and <= ShortLoops.Longest && (count % 4 == 0 || operands[0].Whole is not null):
                AddShort(Opcode.AddEach, At(0), count, operands);
                break;
            case Operation.Sum or Operation.Dot:
                Add(node.Operation == Operation.Sum ? Opcode.Sum : Opcode.Dot, target, At(0), At(1), count);
                break;
            case Operation.Pack when !isWhole:
                Add(Opcode.Copy, target, At(element));
                break;
            case Operation.Pack when node.Size <= ShortArray:
                Instructions.AddRange(operands.Select((operand, i) => new Instruction(Opcode.Copy, target + i, layout[operand])));
                break;
            case Operation.Pick when node.Size == 1 || !isWhole:
                Add(Opcode.Pick, target, layout[operands[0]], At(1), operands[0].Length);
                break;
            case Operation.Term:
                Add(count == 1 ? Opcode.Term : Opcode.Terms, 0, At(0), At(1), count);
                break;
            case Operation.Check:
                Add(Opcode.Check, 0, At(0), Number(Domains, ((CheckDetail)node.Detail!).Domain), count);
                break;
            case Operation.Overrun:
                Add(Opcode.Overrun, 0, Number(Loops, (SourceSpan)node.Detail!));
                break;
            case Operation.Guard:
                guards.Push(Instructions.Count);
                Add(Opcode.Guard, 0, layout[operands[0]]);
                break;
            case Operation.EndGuard:
                EndGuard();
                break;
            case Operation.Accumulate when count == 1:
                Add(Opcode.Chain, At(0), At(1), At(2), At(0));
                break;
            default:
                Add(Opcode.Routine, 0, Number(Routines, node));
                break;
        }
    }

    public void EndGuard()
    {
        var start = guards.Pop();
        Instructions[start] = Instructions[start] with { B = Instructions.Count - start - 1 };
    }

    public void Confirm() => Add(Opcode.Confirm, 0, 0);

    private static (Opcode, Value[])? ShortForm(Node node) => (Opcodes.GetValueOrDefault(node.Function!, Opcode.Call), node.Operands) switch
    {
        (Opcode.Add, var both) => (Opcode.AddEach, both),
        (Opcode.Subtract, var both) => (Opcode.SubtractEach, both),
        (Opcode.Multiply, var both) => (Opcode.MultiplyEach, both),
        (Opcode.Chain, var all) => (Opcode.ChainEach, all),
        (Opcode.Square, [var x]) => (Opcode.MultiplyEach, [x, x]),
        (Opcode.Copy, [var x]) => (Opcode.MultiplyEach, [x, 1]),
        _ => null,
    };

    private void AddShort(Opcode code, int target, int length, Value[] operands)
    {
        var (a, b, c) = (operands[0], operands[1], operands[^1]);
        Instructions.Add(new Instruction(code, target, layout[a], layout[b], layout[c])
        {
            Length = (byte)length,
            Arrays = (byte)((a.Length > 1 ? 1 : 0) | (b.Length > 1 ? 2 : 0) | (c.Length > 1 ? 4 : 0)),
        });
    }

    private void Add(Opcode code, int target, int a, int b = 0, int c = 0) => Instructions.Add(new Instruction(code, target, a, b, c));

    private int Number<T>(List<T> table, T item) where T : notnull
    {
        if (numbers.TryAdd(item, table.Count))
        {
            table.Add(item);
        }

        return numbers[item];
    }
}
