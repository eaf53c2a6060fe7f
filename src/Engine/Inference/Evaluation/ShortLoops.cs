using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ulam.Numerics.Simd;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Ulam.Engine.Inference.Evaluation;

/// <summary>Arithmetic on arrays so short that the call of a kernel would cost more than its work. It fills their padding too.</summary>
internal static unsafe class ShortLoops
{
    public const int Longest = 64;

    internal interface IOperation
    {
        static abstract Quad Apply(Quad a, Quad b, Quad c);
    }

    [MethodImpl(Jit.Inline)]
    public static void Each<T>(double* m, Instruction* instruction) where T : struct, IOperation
    {
        double* target = m + instruction->Target, a = m + instruction->A, b = m + instruction->B, c = m + instruction->C;
        for (nint i = 0, length = instruction->Length, arrays = instruction->Arrays; i < length; i += 4)
        {
            var third = typeof(T) == typeof(Chained) ? At(c, i, arrays & 4) : default;
            T.Apply(At(a, i, arrays & 1), At(b, i, arrays & 2), third).Store(target + i);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Quad At(double* start, nint i, nint isArray) => isArray != 0 ? Vector256.Load(start + i) : Vector256.Create(*start);

    internal struct Sum : IOperation
    {
        [MethodImpl(Jit.Inline)]
        public static Quad Apply(Quad a, Quad b, Quad c) => a + b;
    }

    internal struct Difference : IOperation
    {
        [MethodImpl(Jit.Inline)]
        public static Quad Apply(Quad a, Quad b, Quad c) => a - b;
    }

    internal struct Product : IOperation
    {
        [MethodImpl(Jit.Inline)]
        public static Quad Apply(Quad a, Quad b, Quad c) => a * b;
    }

    /// <summary>a * b + c, where 0 times anything is 0.</summary>
    internal struct Chained : IOperation
    {
        [MethodImpl(Jit.Inline)]
        public static Quad Apply(Quad a, Quad b, Quad c) =>
            Vector256.AndNot(a * b, Vector256.Equals(a, Quad.Zero) | Vector256.Equals(b, Quad.Zero)) + c;
    }
}
