using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Ulam.Numerics.Simd;

internal readonly unsafe struct Lanes128 : ILanes<Lanes128>
{
    private readonly Vector128<double> vector;

    public Lanes128(Vector128<double> vector) => this.vector = vector;

    private Lanes128(Vector128<ulong> bits) => vector = bits.AsDouble();

    public static int Width => 2;

    [MethodImpl(Jit.Inline)]
    public static implicit operator Lanes128(double value) => new(Vector128.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a.vector + b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a.vector - b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a.vector * b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a.vector / b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new(a.vector & b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator |(Lanes128 a, Lanes128 b) => new(a.vector | b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator ^(Lanes128 a, Lanes128 b) => new(a.vector ^ b.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator -(Lanes128 a) => new(-a.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator ~(Lanes128 a) => new(~a.vector);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator <(Lanes128 a, Lanes128 b) => new(Vector128.LessThan(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator >(Lanes128 a, Lanes128 b) => new(Vector128.GreaterThan(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator <=(Lanes128 a, Lanes128 b) => new(Vector128.LessThanOrEqual(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator >=(Lanes128 a, Lanes128 b) => new(Vector128.GreaterThanOrEqual(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Equal(Lanes128 a, Lanes128 b) => new(Vector128.Equals(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Load(double* source) => new(Vector128.Load(source));

    [MethodImpl(Jit.Inline)]
    public static void Store(double* target, Lanes128 value) => value.vector.Store(target);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Fma(Lanes128 a, Lanes128 b, Lanes128 c) => new(Vector128.FusedMultiplyAdd(a.vector, b.vector, c.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Abs(Lanes128 a) => new(Vector128.Abs(a.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Sqrt(Lanes128 a) => new(Vector128.Sqrt(a.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Floor(Lanes128 a) => new(Vector128.Floor(a.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Ceiling(Lanes128 a) => new(Vector128.Ceiling(a.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Round(Lanes128 a) => new(Vector128.Round(a.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Min(Lanes128 a, Lanes128 b) => new(Vector128.Min(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Max(Lanes128 a, Lanes128 b) => new(Vector128.Max(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 MinNative(Lanes128 a, Lanes128 b) => new(Vector128.MinNative(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 MaxNative(Lanes128 a, Lanes128 b) => new(Vector128.MaxNative(a.vector, b.vector));

    [MethodImpl(Jit.Inline)]
    public static double LeastLane(Lanes128 a) => double.MinNative(a.vector[0], a.vector[1]);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Clamp(Lanes128 a, double least, double greatest) => Min(Max(a, least), greatest);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Scale(Lanes128 a, Lanes128 k) => Lanes.Scale(a, k);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Select(Lanes128 mask, Lanes128 whenTrue, Lanes128 whenFalse) =>
        new(Vector128.ConditionalSelect(mask.vector, whenTrue.vector, whenFalse.vector));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Xor(Lanes128 a, Lanes128 b, Lanes128 c) => a ^ b ^ c;

    [MethodImpl(Jit.Inline)]
    public static Lanes128 AndXor(Lanes128 a, Lanes128 b, Lanes128 c) => (a & b) ^ c;

    [MethodImpl(Jit.Inline)]
    public static uint LaneBits(Lanes128 mask) => mask.vector.ExtractMostSignificantBits();

    [MethodImpl(Jit.Inline)]
    public static uint EqualLanes(Lanes128 a, Lanes128 b) => Vector128.Equals(a.vector, b.vector).ExtractMostSignificantBits();

    [MethodImpl(Jit.Inline)]
    public static Lanes128 FromBits(ulong bits) => new(Vector128.Create(bits));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 AddBits(Lanes128 a, Lanes128 b) => new(a.vector.AsUInt64() + b.vector.AsUInt64());

    [MethodImpl(Jit.Inline)]
    public static Lanes128 SubtractBits(Lanes128 a, Lanes128 b) => new(a.vector.AsUInt64() - b.vector.AsUInt64());

    [MethodImpl(Jit.Inline)]
    public static Lanes128 EqualBits(Lanes128 a, Lanes128 b) => new(Vector128.Equals(a.vector.AsUInt64(), b.vector.AsUInt64()));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 ShiftLeft(Lanes128 a, int count) => new(a.vector.AsUInt64() << count);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 ShiftRight(Lanes128 a, int count) => new(a.vector.AsUInt64() >>> count);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 MultiplyLow32(Lanes128 a, Lanes128 b) => Sse2.IsSupported
        ? new(Sse2.Multiply(a.vector.AsUInt32(), b.vector.AsUInt32()))
        : AdvSimd.IsSupported
        ? new(AdvSimd.MultiplyWideningLower(
            AdvSimd.ExtractNarrowingLower(a.vector.AsUInt64()), AdvSimd.ExtractNarrowingLower(b.vector.AsUInt64())))
        : new((a.vector.AsUInt64() & Vector128.Create(0xFFFF_FFFFUL)) * (b.vector.AsUInt64() & Vector128.Create(0xFFFF_FFFFUL)));

    // On x64 a shuffle takes the port that multiplications leave free.
    [MethodImpl(Jit.Inline)]
    public static Lanes128 SwapHalves(Lanes128 a) => new(Vector128.Shuffle(a.vector.AsUInt32(), Vector128.Create(1u, 0, 3, 2)).AsUInt64());
}
