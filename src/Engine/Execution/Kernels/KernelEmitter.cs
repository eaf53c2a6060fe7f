using System.Reflection.Emit;
using Ulam.Engine.Execution.Planning;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Kernels;

/// <summary>Does a segment's operations for the leading lanes of a block.</summary>
/// <param name="varying">The first varying row.</param>
/// <param name="uniform">The first uniform row.</param>
/// <param name="lanes">A positive multiple of <see cref="Lanes.Group"/>.</param>
/// <returns>-1, or the lane from which the masks at the start of the uniform rows show which lanes failed a check.</returns>
internal unsafe delegate nint Kernel(double* varying, double* uniform, nint lanes);

/// <summary>
/// Generates a <see cref="Kernel"/>: a loop that takes each step for several vectors in turn, so that none waits for its own last
/// step, and a second loop for the vectors that are left over. The runtime frees the code once nothing refers to it.
/// </summary>
internal sealed class KernelEmitter
{
    private readonly ILGenerator code;
    private readonly KernelTarget target;
    private readonly TermSchedule schedule;
    private readonly VectorInstructions vectors;
    private readonly KernelAddresses addresses;
    private readonly Dictionary<Term, LocalBuilder> setUp = [];
    private readonly Dictionary<Access, LocalBuilder> counts = [];

    /// <summary>By register, and then by vector.</summary>
    private readonly LocalBuilder[][] registers;

    private KernelEmitter(ILGenerator code, KernelTarget target, TermSchedule schedule)
    {
        (this.code, this.target, this.schedule) = (code, target, schedule);
        (vectors, addresses) = (new VectorInstructions(code, target.Width), new KernelAddresses(code, target));
        LocalBuilder[] NewRegister() => [.. Enumerable.Range(0, schedule.Interleaved).Select(_ => code.DeclareLocal(vectors.Doubles))];
        registers = [.. Enumerable.Range(0, schedule.RegisterCount).Select(_ => NewRegister())];
    }

    public static Kernel Compile(IReadOnlyList<Operation> segment, KernelTarget target)
    {
        var terms = target.HasAvx512 ? new KernelTracer<Yes>(target).Trace(segment) : new KernelTracer<No>(target).Trace(segment);

        // A delegate that is bound to a first argument is called directly, and any other through a stub that moves the arguments.
        Type[] parameters = [typeof(object), typeof(double*), typeof(double*), typeof(nint)];
        var method = new DynamicMethod("FusedKernel", typeof(nint), parameters, typeof(KernelEmitter).Module) { InitLocals = false };
        new KernelEmitter(method.GetILGenerator(), target, new TermSchedule(terms)).Emit(terms);
        return method.CreateDelegate<Kernel>(target);
    }

    private void Emit(List<Term> terms)
    {
        addresses.EmitSetup(terms.OfType<Access>());
        foreach (var term in schedule.Setup)
        {
            Compute(term, 0);
            code.Emit(OpCodes.Stloc, setUp[term] = code.DeclareLocal(vectors.Doubles));
        }

        foreach (var count in terms.OfType<Access>().Where(access => access.Use == AccessKind.Count))
        {
            code.Emit(OpCodes.Ldc_I4_0);
            code.Emit(OpCodes.Stloc, counts[count] = code.DeclareLocal(typeof(int)));
        }

        EmitLoop(schedule.Interleaved);
        if (Lanes.Group % (schedule.Interleaved * target.Width) != 0)
        {
            EmitLoop(1);
        }

        foreach (var (count, total) in counts)
        {
            addresses.Push(count, 0);
            code.Emit(OpCodes.Ldloc, total);
            code.Emit(OpCodes.Stind_I4);
        }

        code.Emit(OpCodes.Ldc_I4_M1);
        code.Emit(OpCodes.Conv_I);
        code.Emit(OpCodes.Ret);
    }

    private void EmitLoop(int interleaved)
    {
        Label start = code.DefineLabel(), end = code.DefineLabel();
        addresses.CompareWithEnd(interleaved, OpCodes.Bgt_Un, end);
        code.MarkLabel(start);
        foreach (var step in schedule.Steps)
        {
            EmitStep(step, interleaved);
        }

        addresses.Advance(interleaved);
        addresses.CompareWithEnd(interleaved, OpCodes.Ble_Un, start);
        code.MarkLabel(end);
    }

    private void EmitStep(Term step, int interleaved)
    {
        if (step is Access { Use: AccessKind.Fail })
        {
            EmitFail(step.Operands[0], interleaved);
            return;
        }

        // Single lanes are reached through memory, which costs less than taking them out of a register.
        for (var vector = 0; step is Access { Use: AccessKind.Gather or AccessKind.Scatter } && vector < interleaved; vector++)
        {
            for (var operand = 0; operand < step.Operands.Length; operand++)
            {
                Spill(step.Operands[operand], operand, vector);
            }
        }

        for (var vector = 0; vector < interleaved; vector++)
        {
            Compute(step, vector);
            if (schedule.RegisterOf(step) is { } register)
            {
                code.Emit(OpCodes.Stloc, registers[register][vector]);
            }
        }
    }

    private void EmitFail(Term failed, int interleaved)
    {
        var passed = code.DefineLabel();
        Push(failed, 0);
        for (var vector = 1; vector < interleaved; vector++)
        {
            Push(failed, vector);
            vectors.Or();
        }

        vectors.LaneBits();
        code.Emit(OpCodes.Brfalse, passed);
        for (var vector = 0; vector < interleaved; vector++)
        {
            Spill(failed, 0, vector);
        }

        addresses.PushFirstLane();
        code.Emit(OpCodes.Ret);
        code.MarkLabel(passed);
    }

    private void Spill(Term term, int area, int vector)
    {
        addresses.PushScratch(area, vector, 0);
        Push(term, vector);
        code.Emit(OpCodes.Stobj, vectors.Doubles);
    }

    private void Push(Term term, int vector)
    {
        if (schedule.RegisterOf(term) is { } register)
        {
            code.Emit(OpCodes.Ldloc, registers[register][vector]);
        }
        else if (setUp.TryGetValue(term, out var local))
        {
            code.Emit(OpCodes.Ldloc, local);
        }
        else
        {
            Compute(term, vector);
        }
    }

    private void Compute(Term term, int vector)
    {
        switch (term)
        {
            case Access { Use: AccessKind.Load } load:
                addresses.Push(load, vector);
                code.Emit(OpCodes.Ldobj, vectors.Doubles);
                break;
            case Access { Use: AccessKind.Store } store:
                addresses.Push(store, vector);
                Push(store.Operands[0], vector);
                code.Emit(OpCodes.Stobj, vectors.Doubles);
                break;
            case Access { Use: AccessKind.Gather } gather:
                for (var lane = 0; lane < target.Width; lane++)
                {
                    addresses.PushElement(gather, vector, lane);
                    code.Emit(OpCodes.Ldind_R8);
                }

                vectors.Assemble();
                break;
            case Access { Use: AccessKind.Scatter } scatter:
                for (var lane = 0; lane < target.Width; lane++)
                {
                    addresses.PushElement(scatter, vector, lane);
                    addresses.PushScratch(1, vector, lane);
                    code.Emit(OpCodes.Ldind_I8);
                    code.Emit(OpCodes.Stind_I8);
                }

                break;
            case Access { Use: AccessKind.Count } count:
                code.Emit(OpCodes.Ldloc, counts[count]);
                Push(count.Operands[0], vector);
                vectors.CountLanes();
                code.Emit(OpCodes.Add);
                code.Emit(OpCodes.Stloc, counts[count]);
                break;
            case { Kind: TermKind.Literal }:
                vectors.Literal(term.Bits);
                break;
            default:
                vectors.Compute(term, operand => Push(operand, vector));
                break;
        }
    }
}
