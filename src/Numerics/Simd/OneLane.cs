using System.Runtime.CompilerServices;

namespace Ulam.Numerics.Simd;

/// <summary>A single double, which lets scalar code and machines without vector units run the same kernels.</summary>
internal readonly unsafe struct OneLane(double value) : ILanes<OneLane>
{
    public readonly double Value = value;

    public static int Width => 1;

    public ulong Bits => BitConverter.DoubleToUInt64Bits(Value);

    [MethodImpl(Jit.Inline)]
    public static implicit operator OneLane(double value) => new(value);

    [MethodImpl(Jit.Inline)]
    public static OneLane operator +(OneLane a, OneLane b) => a.Value + b.Value;

    [MethodImpl(Jit.Inline)]
    public static OneLane operator -(OneLane a, OneLane b) => a.Value - b.Value;

    [MethodImpl(Jit.Inline)]
    public static OneLane operator *(OneLane a, OneLane b) => a.Value * b.Value;

    [MethodImpl(Jit.Inline)]
    public static OneLane operator /(OneLane a, OneLane b) => a.Value / b.Value;

    [MethodImpl(Jit.Inline)]
    public static OneLane operator &(OneLane a, OneLane b) => FromBits(a.Bits & b.Bits);

    [MethodImpl(Jit.Inline)]
    public static OneLane operator |(OneLane a, OneLane b) => FromBits(a.Bits | b.Bits);

    [MethodImpl(Jit.Inline)]
    public static OneLane operator ^(OneLane a, OneLane b) => FromBits(a.Bits ^ b.Bits);

    [MethodImpl(Jit.Inline)]
    public static OneLane operator -(OneLane a) => -a.Value;

    [MethodImpl(Jit.Inline)]
    public static OneLane operator ~(OneLane a) => FromBits(~a.Bits);

    [MethodImpl(Jit.Inline)]
    public static OneLane operator <(OneLane a, OneLane b) => Mask(a.Value < b.Value);

    [MethodImpl(Jit.Inline)]
    public static OneLane operator >(OneLane a, OneLane b) => Mask(a.Value > b.Value);

    [MethodImpl(Jit.Inline)]
    public static OneLane operator <=(OneLane a, OneLane b) => Mask(a.Value <= b.Value);

    [MethodImpl(Jit.Inline)]
    public static OneLane operator >=(OneLane a, OneLane b) => Mask(a.Value >= b.Value);

    [MethodImpl(Jit.Inline)]
    public static OneLane Equal(OneLane a, OneLane b) => Mask(a.Value == b.Value);

    [MethodImpl(Jit.Inline)]
    public static OneLane Load(double* source) => *source;

    [MethodImpl(Jit.Inline)]
    public static void Store(double* target, OneLane value) => *target = value.Value;

    [MethodImpl(Jit.Inline)]
    public static OneLane Fma(OneLane a, OneLane b, OneLane c) => Math.FusedMultiplyAdd(a.Value, b.Value, c.Value);

    [MethodImpl(Jit.Inline)]
    public static OneLane Abs(OneLane a) => Math.Abs(a.Value);

    [MethodImpl(Jit.Inline)]
    public static OneLane Sqrt(OneLane a) => Math.Sqrt(a.Value);

    [MethodImpl(Jit.Inline)]
    public static OneLane Floor(OneLane a) => Math.Floor(a.Value);

    [MethodImpl(Jit.Inline)]
    public static OneLane Ceiling(OneLane a) => Math.Ceiling(a.Value);

    [MethodImpl(Jit.Inline)]
    public static OneLane Round(OneLane a) => Math.Round(a.Value);

    [MethodImpl(Jit.Inline)]
    public static OneLane Min(OneLane a, OneLane b) => double.Min(a.Value, b.Value);

    [MethodImpl(Jit.Inline)]
    public static OneLane Max(OneLane a, OneLane b) => double.Max(a.Value, b.Value);

    [MethodImpl(Jit.Inline)]
    public static OneLane MinNative(OneLane a, OneLane b) => double.MinNative(a.Value, b.Value);

    [MethodImpl(Jit.Inline)]
    public static OneLane MaxNative(OneLane a, OneLane b) => double.MaxNative(a.Value, b.Value);

    [MethodImpl(Jit.Inline)]
    public static double LeastLane(OneLane a) => a.Value;

    [MethodImpl(Jit.Inline)]
    public static OneLane Clamp(OneLane a, double least, double greatest) => Min(Max(a, least), greatest);

    [MethodImpl(Jit.Inline)]
    public static OneLane Scale(OneLane a, OneLane k) => Lanes.Scale(a, k);

    [MethodImpl(Jit.Inline)]
    public static OneLane Select(OneLane mask, OneLane whenTrue, OneLane whenFalse) =>
        FromBits((mask.Bits & whenTrue.Bits) | (~mask.Bits & whenFalse.Bits));

    [MethodImpl(Jit.Inline)]
    public static OneLane Xor(OneLane a, OneLane b, OneLane c) => a ^ b ^ c;

    [MethodImpl(Jit.Inline)]
    public static OneLane AndXor(OneLane a, OneLane b, OneLane c) => (a & b) ^ c;

    [MethodImpl(Jit.Inline)]
    public static uint LaneBits(OneLane mask) => (uint)(mask.Bits >> 63);

    [MethodImpl(Jit.Inline)]
    public static uint EqualLanes(OneLane a, OneLane b) => a.Value == b.Value ? 1u : 0;

    [MethodImpl(Jit.Inline)]
    public static OneLane FromBits(ulong bits) => BitConverter.UInt64BitsToDouble(bits);

    [MethodImpl(Jit.Inline)]
    public static OneLane AddBits(OneLane a, OneLane b) => FromBits(a.Bits + b.Bits);

    [MethodImpl(Jit.Inline)]
    public static OneLane SubtractBits(OneLane a, OneLane b) => FromBits(a.Bits - b.Bits);

    [MethodImpl(Jit.Inline)]
    public static OneLane EqualBits(OneLane a, OneLane b) => Mask(a.Bits == b.Bits);

    [MethodImpl(Jit.Inline)]
    public static OneLane ShiftLeft(OneLane a, int count) => FromBits(a.Bits << count);

    [MethodImpl(Jit.Inline)]
    public static OneLane ShiftRight(OneLane a, int count) => FromBits(a.Bits >> count);

    [MethodImpl(Jit.Inline)]
    public static OneLane MultiplyLow32(OneLane a, OneLane b) => FromBits((ulong)(uint)a.Bits * (uint)b.Bits);

    [MethodImpl(Jit.Inline)]
    public static OneLane SwapHalves(OneLane a) => FromBits(ulong.RotateLeft(a.Bits, 32));

    [MethodImpl(Jit.Inline)]
    private static OneLane Mask(bool condition) => FromBits(condition ? ulong.MaxValue : 0);
}
