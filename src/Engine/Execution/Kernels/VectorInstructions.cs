using System.Numerics;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Kernels;

/// <summary>
/// Emits operations on vectors of one width. Each is a call that the JIT compiler knows as an instruction. Calls of our own lane types
/// would have to be inlined, which it stops doing in a large method.
/// </summary>
internal sealed class VectorInstructions(ILGenerator code, int width)
{
    /// <summary>A term's method has the name of its kind, unless another is given here.</summary>
    private static readonly Dictionary<TermKind, string> Names = new()
    {
        [TermKind.Fma] = nameof(Vector128.FusedMultiplyAdd),
        [TermKind.And] = nameof(Vector128.BitwiseAnd),
        [TermKind.Or] = nameof(Vector128.BitwiseOr),
        [TermKind.Not] = nameof(Vector128.OnesComplement),
        [TermKind.Less] = nameof(Vector128.LessThan),
        [TermKind.LessOrEqual] = nameof(Vector128.LessThanOrEqual),
        [TermKind.Equal] = nameof(Vector128.Equals),
        [TermKind.Select] = nameof(Vector128.ConditionalSelect),
        [TermKind.AtLeast] = nameof(Vector128.Max),
        [TermKind.AtMost] = nameof(Vector128.Min),
        [TermKind.AddBits] = nameof(Vector128.Add),
        [TermKind.SubtractBits] = nameof(Vector128.Subtract),
        [TermKind.EqualBits] = nameof(Vector128.Equals),
        [TermKind.ShiftRight] = nameof(Vector128.ShiftRightLogical),
        [TermKind.MinWords] = nameof(Vector128.Min),
        [TermKind.MultiplyWords] = nameof(Vector128.Multiply),
        [TermKind.Permute] = nameof(Avx512F.PermuteVar8x64x2),
    };

    private readonly Dictionary<string, MethodInfo> methods = [];

    private readonly (Type Methods, Type Vector, Type? X86) types = width switch
    {
        8 => (typeof(Vector512), typeof(Vector512<>), Avx512F.IsSupported ? typeof(Avx512F) : null),
        4 => (typeof(Vector256), typeof(Vector256<>), Avx.IsSupported ? typeof(Avx) : null),
        2 => (typeof(Vector128), typeof(Vector128<>), Sse2.IsSupported ? typeof(Sse2) : null),
        _ => (typeof(Vector64), typeof(Vector64<>), null),
    };

    /// <summary>The type in which every term is held.</summary>
    public Type Doubles => field ??= VectorOf(typeof(double));

    public void Literal(ulong bits)
    {
        code.Emit(OpCodes.Ldc_I8, (long)bits);
        Call(types.Methods, nameof(Vector128.Create), typeof(ulong), typeof(ulong));
        Reinterpret(typeof(ulong), typeof(double));
    }

    /// <summary>Emits a term that is not an access, given what emits each of its operands.</summary>
    public void Compute(Term term, Action<Term> push)
    {
        var element = term.Kind switch
        {
            TermKind.AddBits or TermKind.SubtractBits or TermKind.EqualBits or TermKind.ShiftLeft or TermKind.ShiftRight => typeof(ulong),
            TermKind.MinWords or TermKind.MultiplyWords => typeof(uint),
            _ => typeof(double),
        };
        List<Type> parameters = [];
        foreach (var operand in term.Operands)
        {
            var taken = term.Kind == TermKind.Permute && parameters.Count == 1 ? typeof(long) : element;
            push(operand);
            Reinterpret(typeof(double), taken);
            parameters.Add(VectorOf(taken));
        }

        if (term.Kind is TermKind.ShiftLeft or TermKind.ShiftRight)
        {
            code.Emit(OpCodes.Ldc_I4, (int)term.Bits);
            parameters.Add(typeof(int));
        }

        // The minimum and maximum of x86 give their second operand if either is NaN, which is what a bound needs.
        var isNative = term.Kind is TermKind.Scale or TermKind.Permute or TermKind.AtLeast or TermKind.AtMost;
        var owner = isNative ? types.X86 ?? types.Methods : types.Methods;
        Call(owner, Names.GetValueOrDefault(term.Kind) ?? term.Kind.ToString(), element, [.. parameters]);
        Reinterpret(element, typeof(double));
    }

    public void Or() => Call(types.Methods, Names[TermKind.Or], typeof(double), Doubles, Doubles);

    /// <summary>Makes a vector of as many doubles as it has lanes.</summary>
    public void Assemble() => Call(types.Methods, nameof(Vector128.Create), typeof(double), [.. Enumerable.Repeat(typeof(double), width)]);

    /// <summary>Turns a mask into an unsigned number of 64 bits, with a bit for each lane.</summary>
    public void LaneBits()
    {
        Call(types.Methods, nameof(Vector128.ExtractMostSignificantBits), typeof(double), Doubles);
        code.Emit(OpCodes.Conv_U8);
    }

    public void CountLanes()
    {
        LaneBits();
        Call(typeof(BitOperations), nameof(BitOperations.PopCount), typeof(ulong), typeof(ulong));
    }

    /// <summary>The overload for exactly these parameters, which may be a generic one for this type of element.</summary>
    private static MethodInfo Find(Type owner, string name, Type element, Type[] parameters) => owner
        .GetMember(name, MemberTypes.Method, BindingFlags.Public | BindingFlags.Static)
        .Cast<MethodInfo>()
        .OrderBy(method => method.IsGenericMethod)
        .Select(method => method.IsGenericMethod ? method.MakeGenericMethod(element) : method)
        .First(method => method.GetParameters().Select(parameter => parameter.ParameterType).SequenceEqual(parameters));

    private Type VectorOf(Type element) => types.Vector.MakeGenericType(element);

    private void Reinterpret(Type from, Type to)
    {
        if (from != to)
        {
            Call(types.Methods, $"As{to.Name}", from, VectorOf(from));
        }
    }

    private void Call(Type owner, string name, Type element, params Type[] parameters) =>
        code.Emit(OpCodes.Call, methods.GetOrAdd($"{owner.Name}.{name}({element.Name})", _ => Find(owner, name, element, parameters)));
}
