using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Ulam.Engine.Inference.Graphs;
using Ulam.Engine.Inference.Tracing;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;
using static Ulam.Engine.Inference.Evaluation.ShortLoops;

namespace Ulam.Engine.Inference.Evaluation;

/// <summary>Runs a <see cref="DensityProgram"/> on memory of its own, and allocates nothing while it does.</summary>
internal sealed unsafe class Machine : IDisposable
{
    private const int MostArguments = 16;

    private readonly List<Instruction> instructions;
    private readonly Routine[] routines;
    private readonly int[] arguments;
    private readonly ElementFunction[] functions;
    private readonly Domain[] domains;

    public Machine(DensityProgram program, int width)
    {
        var tables = program.Tables;
        (Program, instructions, arguments, functions, domains) =
            (program, tables.Instructions, [.. tables.Arguments], [.. tables.Functions], [.. tables.Domains]);
        Memory = Arena.Allocate(program.Layout.Length);
        program.Layout.WriteConstants(new Span<double>(Memory, program.Layout.Length));
        LikelihoodPower = 1;
        routines = [.. tables.Routines.Select(new RoutineFactory(this, width).Create)];
    }

    public DensityProgram Program { get; }

    public RowArena Arena { get; } = new(Lanes.Group);

    public double* Memory { get; }

    /// <summary>Seen at every run, and inside long array functions.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>The coordinates.</summary>
    public Span<double> Position
    {
        [MethodImpl(Jit.Inline)]
        get => new(Memory, Program.Graph.Coordinates);
    }

    /// <summary>What a tempered density raises its likelihood to. A change leaves the memory out of date.</summary>
    public double LikelihoodPower
    {
        set
        {
            if (Program.Graph.LikelihoodPower is { } power)
            {
                Memory[power.Address] = value;
            }
        }
    }

    public double* AddressOf(Value value) => Memory + Program.Layout[value];

    [MethodImpl(Jit.Inline)]
    public double Read(Value value, int element = 0) =>
        value.Node is { } node ? Memory[node.Address + value.Offset + (value.Length == 1 ? 0 : element)] : value.NumberAt(0);

    /// <summary>The log density at <see cref="Position"/>, up to a constant; -inf where a point is rejected.</summary>
    public double LogDensity() => Run(Program.Density);

    /// <summary>
    /// Moves one coordinate, and gives the sum of the terms that it touches. The rest of the memory must be up to date, and is so
    /// again if the result is finite.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public double Move(int coordinate, double value)
    {
        Memory[coordinate] = value;
        return Run(Program.Cones[coordinate].Instructions);
    }

    /// <summary>
    /// The log density and its derivatives by some coordinates; -inf unless they are all finite. It leaves only the position up to date.
    /// </summary>
    [MethodImpl(Jit.Apart)]
    public double Differentiate(ReadOnlySpan<int> coordinates, Span<double> gradient)
    {
        var program = Program;

        // Until the runtime has recompiled its own routine for this, each call of it pays for a switch between SSE and AVX.
        for (double* cell = Memory + program.Layout.Cells.Start.Value, end = Memory + program.Layout.Cells.End.Value; cell < end; cell += 4)
        {
            Vector256<double>.Zero.Store(cell);
        }

        var log = Run(program.DensityAndGradient);
        var (addresses, isFinite) = (program.Derivatives, true);
        for (var i = 0; i < coordinates.Length; i++)
        {
            var slope = Memory[addresses[coordinates[i]]];
            gradient[i] = slope;
            isFinite &= double.IsFinite(slope);
        }

        return isFinite ? log : double.NegativeInfinity;
    }

    /// <summary>The sum of the terms among these instructions; -inf if that is not finite or a check fails.</summary>
    /// <exception cref="OverrunException">A loop needs more steps than the program has.</exception>
    [MethodImpl(Jit.Apart)]
    public double Run(Range range)
    {
        Cancellation.ThrowIfCancellationRequested();
        var m = Memory;
        double sum = 0;
        fixed (Instruction* first = CollectionsMarshal.AsSpan(instructions))
        {
            for (Instruction* next = first + range.Start.Value, end = first + range.End.Value; next < end; next++)
            {
                nint target = next->Target, a = next->A;
                switch (next->Code)
                {
                    case Opcode.Copy: m[target] = m[a]; break;
                    case Opcode.Negate: m[target] = -m[a]; break;
                    case Opcode.Add: m[target] = m[a] + m[next->B]; break;
                    case Opcode.Subtract: m[target] = m[a] - m[next->B]; break;
                    case Opcode.Multiply: m[target] = m[a] * m[next->B]; break;
                    case Opcode.Divide: m[target] = m[a] / m[next->B]; break;
                    case Opcode.Reciprocal: m[target] = 1 / m[a]; break;
                    case Opcode.Square: m[target] = m[a] * m[a]; break;
                    case Opcode.MultiplyAdd: m[target] = (m[a] * m[next->B]) + m[next->C]; break;
                    case Opcode.Chain: m[target] = Chain(m[a], m[next->B]) + m[next->C]; break;
                    case Opcode.Less: m[target] = m[a] < m[next->B] ? 1 : 0; break;
                    case Opcode.LessOrEqual: m[target] = m[a] <= m[next->B] ? 1 : 0; break;
                    case Opcode.Equal: m[target] = m[a] == m[next->B] ? 1 : 0; break;
                    case Opcode.Not: m[target] = m[a] == 0 ? 1 : 0; break;
                    case Opcode.Or: m[target] = m[a] != 0 | m[next->B] != 0 ? 1 : 0; break;
                    case Opcode.Choose: m[target] = m[m[a] != 0 ? next->B : next->C]; break;
                    case Opcode.Abs: m[target] = Math.Abs(m[a]); break;
                    case Opcode.Max: m[target] = double.Max(m[a], m[next->B]); break;
                    case Opcode.Floor: m[target] = Math.Floor(m[a]); break;
                    case Opcode.Sqrt: m[target] = Math.Sqrt(m[a]); break;
                    case Opcode.Exp: m[target] = Maths.Exp(m[a]); break;
                    case Opcode.Log: m[target] = Maths.Log(m[a]); break;
                    case Opcode.Call: m[target] = Call(functions[next->B], (int)a); break;
                    case Opcode.AddEach: Each<Sum>(m, next); break;
                    case Opcode.SubtractEach: Each<Difference>(m, next); break;
                    case Opcode.MultiplyEach: Each<Product>(m, next); break;
                    case Opcode.ChainEach: Each<Chained>(m, next); break;
                    case Opcode.Sum: m[target] = Vectors.Sum(new(m + a, next->C)); break;
                    case Opcode.Dot: m[target] = Vectors.DotOfNonZero(new(m + a, next->C), new(m + next->B, next->C)); break;
                    case Opcode.Pick when m[next->B] >= 1 && m[next->B] <= next->C: m[target] = m[a + (int)m[next->B] - 1]; break;
                    case Opcode.Term: sum += m[a] * m[next->B]; break;
                    case Opcode.Terms: sum += Vectors.Sum(new(m + a, next->C)) * m[next->B]; break;
                    case Opcode.Guard: next += m[a] == 0 ? next->B : 0; break;
                    case Opcode.Check when Holds(domains[next->B], m + a, next->C): break;
                    case Opcode.Routine when routines[a].Run(): break;
                    case Opcode.Confirm when double.IsFinite(sum): break;
                    case Opcode.Overrun when double.IsFinite(sum): throw new OverrunException(Program.Tables.Loops[(int)a]);
                    default: return double.NegativeInfinity;
                }
            }
        }

        return double.IsFinite(sum) ? sum : double.NegativeInfinity;
    }

    public void Dispose() => Arena.Dispose();

    [MethodImpl(Jit.Inline)]
    private static double Chain(double a, double b) => a * b is var product && double.IsNaN(product) && (a == 0 || b == 0) ? 0 : product;

    [MethodImpl(Jit.Inline)]
    private static bool Holds(Domain domain, double* values, int count) =>
        count == 1 ? domain.Contains(*values) : AllInside(domain, values, count);

    [MethodImpl(Jit.Apart)]
    private static bool AllInside(Domain domain, double* values, int count)
    {
        Vector256<double> min = Vector256.Create(domain.Min), max = Vector256.Create(domain.Max), inside = Vector256<double>.AllBitsSet;
        var i = 0;
        for (; i + 4 <= count && !domain.WholeOnly; i += 4)
        {
            var x = Vector256.Load(values + i);
            inside &= Vector256.GreaterThanOrEqual(x, min) & Vector256.LessThanOrEqual(x, max);
        }

        while (i < count && domain.Contains(values[i]))
        {
            i++;
        }

        return i == count && inside.ExtractMostSignificantBits() == 15;
    }

    [MethodImpl(Jit.Apart)]
    [SkipLocalsInit]
    private double Call(ElementFunction function, int first)
    {
        var values = stackalloc double[MostArguments];
        var given = new Span<double>(values, MostArguments)[..function.Arity];
        for (var i = 0; i < given.Length; i++)
        {
            given[i] = Memory[arguments[first + i]];
        }

        return function.Apply(given);
    }
}
