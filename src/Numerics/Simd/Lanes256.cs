using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Ulam.Numerics.Simd;

internal readonly unsafe struct Lanes256 : ILanes<Lanes256>
{
    private readonly Vector256<double> vector;

    public Lanes256(Vector256<double> vector) => this.vector = vector;

    private Lanes256(Vector256<ulong> bits) => vector = bits.AsDouble();

    public static int Width => 4;

    [MethodImpl(Jit.Inline)]
    public static implicit operator Lanes256(double value) => new(Vector256.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a.vector + b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a.vector - b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a.vector * b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a.vector / b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator &(Lanes256 a, Lanes256 b) => new(a.vector & b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator |(Lanes256 a, Lanes256 b) => new(a.vector | b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator ^(Lanes256 a, Lanes256 b) => new(a.vector ^ b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator -(Lanes256 a) => new(-a.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator ~(Lanes256 a) => new(~a.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator <(Lanes256 a, Lanes256 b) => new(Vector256.LessThan(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator >(Lanes256 a, Lanes256 b) => new(Vector256.GreaterThan(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator <=(Lanes256 a, Lanes256 b) => new(Vector256.LessThanOrEqual(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator >=(Lanes256 a, Lanes256 b) => new(Vector256.GreaterThanOrEqual(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Equal(Lanes256 a, Lanes256 b) => new(Vector256.Equals(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Load(double* source) => new(Vector256.Load(source));

    [MethodImpl(Jit.Inline)]
    public static void Store(double* target, Lanes256 value) => value.vector.Store(target);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Fma(Lanes256 a, Lanes256 b, Lanes256 c) => new(Vector256.FusedMultiplyAdd(a.vector, b.vector, c.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Abs(Lanes256 a) => new(Vector256.Abs(a.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Sqrt(Lanes256 a) => new(Vector256.Sqrt(a.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Floor(Lanes256 a) => new(Vector256.Floor(a.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Ceiling(Lanes256 a) => new(Vector256.Ceiling(a.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Round(Lanes256 a) => new(Vector256.Round(a.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Min(Lanes256 a, Lanes256 b) => new(Vector256.Min(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Max(Lanes256 a, Lanes256 b) => new(Vector256.Max(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 MinNative(Lanes256 a, Lanes256 b) => new(Vector256.MinNative(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 MaxNative(Lanes256 a, Lanes256 b) => new(Vector256.MaxNative(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static double LeastLane(Lanes256 a) =>
        Lanes128.LeastLane(new(Vector128.MinNative(a.vector.GetLower(), a.vector.GetUpper())));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Clamp(Lanes256 a, double least, double greatest) => Min(Max(a, least), greatest);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Scale(Lanes256 a, Lanes256 k) => Lanes.Scale(a, k);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Select(Lanes256 mask, Lanes256 whenTrue, Lanes256 whenFalse) =>
        new(Vector256.ConditionalSelect(mask.vector, whenTrue.vector, whenFalse.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Xor(Lanes256 a, Lanes256 b, Lanes256 c) => a ^ b ^ c;

    [MethodImpl(Jit.Inline)]
    public static Lanes256 AndXor(Lanes256 a, Lanes256 b, Lanes256 c) => (a & b) ^ c;

    [MethodImpl(Jit.Inline)]
    public static uint LaneBits(Lanes256 mask) => mask.vector.ExtractMostSignificantBits();

    [MethodImpl(Jit.Inline)]
    public static uint EqualLanes(Lanes256 a, Lanes256 b) => Vector256.Equals(a.vector, b.vector).ExtractMostSignificantBits();

    [MethodImpl(Jit.Inline)]
    public static Lanes256 FromBits(ulong bits) => new(Vector256.Create(bits));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 AddBits(Lanes256 a, Lanes256 b) => new(a.vector.AsUInt64() + b.vector.AsUInt64());

    [MethodImpl(Jit.Inline)]
    public static Lanes256 SubtractBits(Lanes256 a, Lanes256 b) => new(a.vector.AsUInt64() - b.vector.AsUInt64());

    [MethodImpl(Jit.Inline)]
    public static Lanes256 EqualBits(Lanes256 a, Lanes256 b) => new(Vector256.Equals(a.vector.AsUInt64(), b.vector.AsUInt64()));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 ShiftLeft(Lanes256 a, int count) => new(a.vector.AsUInt64() << count);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 ShiftRight(Lanes256 a, int count) => new(a.vector.AsUInt64() >>> count);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 MultiplyLow32(Lanes256 a, Lanes256 b) => Avx2.IsSupported
        ? new(Avx2.Multiply(a.vector.AsUInt32(), b.vector.AsUInt32()))
        : new((a.vector.AsUInt64() & Vector256.Create(0xFFFF_FFFFUL)) * (b.vector.AsUInt64() & Vector256.Create(0xFFFF_FFFFUL)));

    // On x64 a shuffle takes the port that multiplications leave free.
    [MethodImpl(Jit.Inline)]
    public static Lanes256 SwapHalves(Lanes256 a) => Avx2.IsSupported
        ? new(Avx2.Shuffle(a.vector.AsUInt32(), 0b10_11_00_01).AsUInt64())
        : ShiftRight(a, 32) | ShiftLeft(a, 32);
}
