namespace Ulam.Numerics.Simd;

/// <summary>
/// A vector of doubles of some width, so that a kernel is written once for all widths. Every operation is exactly rounded or
/// works on bits, so a lane's result is the same at any width. A mask has all bits set in its true lanes and none in the others.
/// </summary>
internal unsafe interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Width { get; }

    /// <summary>Whether <see cref="Scale"/> is one instruction.</summary>
    static virtual bool ScalesAtOnce => false;

    static abstract implicit operator TSelf(double value);

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a);

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator |(TSelf a, TSelf b);

    static abstract TSelf operator ^(TSelf a, TSelf b);

    static abstract TSelf operator ~(TSelf a);

    static abstract TSelf operator <(TSelf a, TSelf b);

    static abstract TSelf operator >(TSelf a, TSelf b);

    static abstract TSelf operator <=(TSelf a, TSelf b);

    static abstract TSelf operator >=(TSelf a, TSelf b);

    static abstract TSelf Equal(TSelf a, TSelf b);

    static abstract TSelf Load(double* source);

    static abstract void Store(double* target, TSelf value);

    /// <summary>a * b + c, rounded once.</summary>
    static abstract TSelf Fma(TSelf a, TSelf b, TSelf c);

    static abstract TSelf Abs(TSelf a);

    static abstract TSelf Sqrt(TSelf a);

    static abstract TSelf Floor(TSelf a);

    static abstract TSelf Ceiling(TSelf a);

    /// <summary>Halves go to the even neighbour.</summary>
    static abstract TSelf Round(TSelf a);

    /// <summary>NaN if either is; -0 is below +0.</summary>
    static abstract TSelf Min(TSelf a, TSelf b);

    /// <inheritdoc cref="Min"/>
    static abstract TSelf Max(TSelf a, TSelf b);

    /// <summary>Faster than <see cref="Min"/>, but the hardware decides what NaN and zeros of both signs give.</summary>
    static abstract TSelf MinNative(TSelf a, TSelf b);

    /// <inheritdoc cref="MinNative"/>
    static abstract TSelf MaxNative(TSelf a, TSelf b);

    /// <summary>The least of all lanes, as by <see cref="MinNative"/>.</summary>
    static abstract double LeastLane(TSelf a);

    /// <summary>A NaN in <paramref name="a"/> stays. The bounds must be numbers other than 0.</summary>
    static abstract TSelf Clamp(TSelf a, double least, double greatest);

    /// <summary>a 2^k, rounded once, for a near 1 and a whole k up to 2000 either way.</summary>
    static abstract TSelf Scale(TSelf a, TSelf k);

    /// <summary>Picks bit by bit.</summary>
    static abstract TSelf Select(TSelf mask, TSelf whenTrue, TSelf whenFalse);

    /// <summary>a ^ b ^ c, which AVX-512 does in one step.</summary>
    static abstract TSelf Xor(TSelf a, TSelf b, TSelf c);

    /// <summary>(a &amp; b) ^ c, likewise.</summary>
    static abstract TSelf AndXor(TSelf a, TSelf b, TSelf c);

    /// <summary>Bit i is lane i of a mask, or the sign of lane i.</summary>
    static abstract uint LaneBits(TSelf mask);

    /// <summary><see cref="LaneBits"/> of <see cref="Equal"/>, which AVX-512 gives with no mask in between.</summary>
    static abstract uint EqualLanes(TSelf a, TSelf b);

    static abstract TSelf FromBits(ulong bits);

    static abstract TSelf AddBits(TSelf a, TSelf b);

    static abstract TSelf SubtractBits(TSelf a, TSelf b);

    static abstract TSelf EqualBits(TSelf a, TSelf b);

    static abstract TSelf ShiftLeft(TSelf a, int count);

    static abstract TSelf ShiftRight(TSelf a, int count);

    /// <summary>The 64-bit products of the lanes' low 32 bits.</summary>
    static abstract TSelf MultiplyLow32(TSelf a, TSelf b);

    /// <summary>Exchanges the two 32-bit halves of each lane.</summary>
    static abstract TSelf SwapHalves(TSelf a);
}
