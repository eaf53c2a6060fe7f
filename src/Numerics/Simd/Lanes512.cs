using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Ulam.Numerics.Simd;

internal readonly unsafe struct Lanes512 : ILanes<Lanes512>
{
    private readonly Vector512<double> vector;

    private Lanes512(Vector512<double> vector) => this.vector = vector;

    private Lanes512(Vector512<ulong> bits) => vector = bits.AsDouble();

    public static int Width => 8;

    public static bool ScalesAtOnce => Avx512F.IsSupported;

    [MethodImpl(Jit.Inline)]
    public static implicit operator Lanes512(double value) => new(Vector512.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a.vector + b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a.vector - b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a.vector * b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a.vector / b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a.vector & b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator |(Lanes512 a, Lanes512 b) => new(a.vector | b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator ^(Lanes512 a, Lanes512 b) => new(a.vector ^ b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator -(Lanes512 a) => new(-a.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator ~(Lanes512 a) => new(~a.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator <(Lanes512 a, Lanes512 b) => new(Vector512.LessThan(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator >(Lanes512 a, Lanes512 b) => new(Vector512.GreaterThan(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator <=(Lanes512 a, Lanes512 b) => new(Vector512.LessThanOrEqual(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator >=(Lanes512 a, Lanes512 b) => new(Vector512.GreaterThanOrEqual(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Equal(Lanes512 a, Lanes512 b) => new(Vector512.Equals(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(Jit.Inline)]
    public static void Store(double* target, Lanes512 value) => value.vector.Store(target);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Fma(Lanes512 a, Lanes512 b, Lanes512 c) => new(Vector512.FusedMultiplyAdd(a.vector, b.vector, c.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Abs(Lanes512 a) => new(Vector512.Abs(a.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Sqrt(Lanes512 a) => new(Vector512.Sqrt(a.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Floor(Lanes512 a) => new(Vector512.Floor(a.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Ceiling(Lanes512 a) => new(Vector512.Ceiling(a.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Round(Lanes512 a) => new(Vector512.Round(a.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Min(Lanes512 a, Lanes512 b) => new(Vector512.Min(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Vector512.Max(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 MinNative(Lanes512 a, Lanes512 b) => new(Vector512.MinNative(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 MaxNative(Lanes512 a, Lanes512 b) => new(Vector512.MaxNative(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static double LeastLane(Lanes512 a) =>
        Lanes256.LeastLane(new(Vector256.MinNative(a.vector.GetLower(), a.vector.GetUpper())));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Clamp(Lanes512 a, double least, double greatest) => Avx512F.IsSupported
        ? new(Avx512F.Min(Vector512.Create(greatest), Avx512F.Max(Vector512.Create(least), a.vector)))
        : Min(Max(a, least), greatest);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Scale(Lanes512 a, Lanes512 k) =>
        Avx512F.IsSupported ? new(Avx512F.Scale(a.vector, k.vector)) : Lanes.Scale(a, k);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 whenTrue, Lanes512 whenFalse) =>
        new(Vector512.ConditionalSelect(mask.vector, whenTrue.vector, whenFalse.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Xor(Lanes512 a, Lanes512 b, Lanes512 c) =>
        Avx512F.IsSupported ? new(Avx512F.TernaryLogic(a.vector, b.vector, c.vector, 0x96)) : a ^ b ^ c;

    [MethodImpl(Jit.Inline)]
    public static Lanes512 AndXor(Lanes512 a, Lanes512 b, Lanes512 c) =>
        Avx512F.IsSupported ? new(Avx512F.TernaryLogic(a.vector, b.vector, c.vector, 0x6A)) : (a & b) ^ c;

    [MethodImpl(Jit.Inline)]
    public static uint LaneBits(Lanes512 mask) => (uint)mask.vector.ExtractMostSignificantBits();

    [MethodImpl(Jit.Inline)]
    public static uint EqualLanes(Lanes512 a, Lanes512 b) => (uint)Vector512.Equals(a.vector, b.vector).ExtractMostSignificantBits();

    [MethodImpl(Jit.Inline)]
    public static Lanes512 FromBits(ulong bits) => new(Vector512.Create(bits));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 AddBits(Lanes512 a, Lanes512 b) => new(a.vector.AsUInt64() + b.vector.AsUInt64());

    [MethodImpl(Jit.Inline)]
    public static Lanes512 SubtractBits(Lanes512 a, Lanes512 b) => new(a.vector.AsUInt64() - b.vector.AsUInt64());

    [MethodImpl(Jit.Inline)]
    public static Lanes512 EqualBits(Lanes512 a, Lanes512 b) => new(Vector512.Equals(a.vector.AsUInt64(), b.vector.AsUInt64()));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 ShiftLeft(Lanes512 a, int count) => new(a.vector.AsUInt64() << count);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 ShiftRight(Lanes512 a, int count) => new(a.vector.AsUInt64() >>> count);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 MultiplyLow32(Lanes512 a, Lanes512 b) => Avx512F.IsSupported
        ? new(Avx512F.Multiply(a.vector.AsUInt32(), b.vector.AsUInt32()))
        : new((a.vector.AsUInt64() & Vector512.Create(0xFFFF_FFFFUL)) * (b.vector.AsUInt64() & Vector512.Create(0xFFFF_FFFFUL)));

    // On x64 a shuffle takes the port that multiplications leave free.
    [MethodImpl(Jit.Inline)]
    public static Lanes512 SwapHalves(Lanes512 a) => Avx512F.IsSupported
        ? new(Avx512F.Shuffle(a.vector.AsUInt32(), 0b10_11_00_01).AsUInt64())
        : ShiftRight(a, 32) | ShiftLeft(a, 32);
}
