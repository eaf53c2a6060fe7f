using System.Reflection.Emit;
using Ulam.Engine.Execution.Planning;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Kernels;

/// <summary>
/// Emits the addresses in a <see cref="Kernel"/>. One pointer moves along the first varying row, and every other varying row lies a
/// fixed way from it.
/// </summary>
internal sealed class KernelAddresses(ILGenerator code, KernelTarget target)
{
    private const int UniformRowBytes = Lanes.Group * sizeof(double);
    private const int ScratchAreaBytes = RowAllotter.KernelScratchRows / 2 * UniformRowBytes;

    private static readonly OpCode PushVarying = OpCodes.Ldarg_1;
    private static readonly OpCode PushUniform = OpCodes.Ldarg_2;
    private static readonly OpCode PushLanes = OpCodes.Ldarg_3;

    private readonly LocalBuilder cursor = code.DeclareLocal(typeof(nint));
    private readonly LocalBuilder end = code.DeclareLocal(typeof(nint));
    private readonly Dictionary<RowShift, LocalBuilder> shifts = [];
    private readonly Dictionary<int, LocalBuilder> tables = [];

    /// <summary>Finds what stays the same from one vector to the next.</summary>
    public void EmitSetup(IEnumerable<Access> accesses)
    {
        code.Emit(PushVarying);
        code.Emit(OpCodes.Stloc, cursor);
        code.Emit(PushVarying);
        code.Emit(PushLanes);
        Apply(OpCodes.Mul, sizeof(double));
        code.Emit(OpCodes.Add);
        code.Emit(OpCodes.Stloc, end);
        foreach (var access in accesses)
        {
            if (access.Shift is { } shift && shifts.TryAdd(shift, code.DeclareLocal(typeof(nint))))
            {
                PushUniformRow(shift.Position);
                code.Emit(OpCodes.Ldind_R8);
                code.Emit(OpCodes.Ldc_I4, shift.Length);
                code.Emit(OpCodes.Call, typeof(LaneArray).GetMethod(nameof(LaneArray.ElementAt))!);
                Apply(OpCodes.Mul, target.RowBytes);
                code.Emit(OpCodes.Stloc, shifts[shift]);
            }
            else if (access.IsIndirect && tables.TryAdd(access.Row.Number, code.DeclareLocal(typeof(nint))))
            {
                PushUniformRow(access.Row);
                code.Emit(OpCodes.Ldind_I);
                code.Emit(OpCodes.Stloc, tables[access.Row.Number]);
            }
        }
    }

    /// <summary>Branches on how the end of so many more vectors compares with the end of the lanes.</summary>
    public void CompareWithEnd(int vectors, OpCode branch, Label label)
    {
        code.Emit(OpCodes.Ldloc, cursor);
        Apply(OpCodes.Add, vectors * target.VectorBytes);
        code.Emit(OpCodes.Ldloc, end);
        code.Emit(branch, label);
    }

    public void Advance(int vectors)
    {
        code.Emit(OpCodes.Ldloc, cursor);
        Apply(OpCodes.Add, vectors * target.VectorBytes);
        code.Emit(OpCodes.Stloc, cursor);
    }

    /// <summary>The number of the lane that the loop has reached.</summary>
    public void PushFirstLane()
    {
        code.Emit(OpCodes.Ldloc, cursor);
        code.Emit(PushVarying);
        code.Emit(OpCodes.Sub);
        Apply(OpCodes.Div, sizeof(double));
    }

    /// <summary>The address of one of the interleaved vectors in the row that is accessed.</summary>
    public void Push(Access access, int vector)
    {
        if (access.Row.IsUniform)
        {
            PushUniformRow(access.Row);
            return;
        }

        code.Emit(OpCodes.Ldloc, cursor);
        if (access.Shift is { } shift)
        {
            code.Emit(OpCodes.Ldloc, shifts[shift]);
            code.Emit(OpCodes.Add);
        }

        Apply(OpCodes.Add, OffsetOf(access.Row, vector));
    }

    /// <summary>The address of one lane's element of an array. The lanes' offsets are in the first scratch area.</summary>
    public void PushElement(Access access, int vector, int lane)
    {
        if (access.IsIndirect)
        {
            code.Emit(OpCodes.Ldloc, tables[access.Row.Number]);
        }
        else if (access.Row.IsUniform)
        {
            code.Emit(PushUniform);
        }
        else
        {
            code.Emit(OpCodes.Ldloc, cursor);
        }

        PushScratch(0, vector, lane);
        code.Emit(OpCodes.Ldind_I);
        code.Emit(OpCodes.Add);
        if (!access.IsIndirect)
        {
            var row = access.Row;
            Apply(OpCodes.Add, row.IsUniform ? (long)row.Number * UniformRowBytes : OffsetOf(row, vector) + (lane * sizeof(double)));
        }
    }

    /// <summary>There are two scratch areas, and each has room for all of the interleaved vectors.</summary>
    public void PushScratch(int area, int vector, int lane)
    {
        code.Emit(PushUniform);
        Apply(OpCodes.Add, (area * ScratchAreaBytes) + (vector * target.VectorBytes) + (lane * sizeof(double)));
    }

    private long OffsetOf(RowAddress varying, int vector) => ((long)varying.Number * target.RowBytes) + (vector * target.VectorBytes);

    private void PushUniformRow(RowAddress row)
    {
        code.Emit(PushUniform);
        Apply(OpCodes.Add, (long)row.Number * UniformRowBytes);
    }

    private void Apply(OpCode arithmetic, long operand)
    {
        code.Emit(OpCodes.Ldc_I8, operand);
        code.Emit(OpCodes.Conv_I);
        code.Emit(arithmetic);
    }
}
