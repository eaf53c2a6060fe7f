using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Designs;

/// <summary>Permutations that a key picks.</summary>
internal static class Scrambling
{
    /// <summary>The output function of SplitMix64 (Steele, Lea and Flood 2014), after a step of the given number.</summary>
    [MethodImpl(Jit.Inline)]
    public static ulong Hash(ulong state, ulong step)
    {
        var mixed = state + (step * 0x9E3779B97F4A7C15);
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }

    /// <summary>
    /// Owen's nested scrambling of digits that stand lowest first: each is flipped by a hash of those before it, since sums and products
    /// carry only upwards (Laine and Karras 2011; the constants are Vegdahl's). Over all keys, any input gives every output equally often.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static uint Nested(uint digits, ulong key)
    {
        digits ^= digits * 0x3D20ADEA;
        digits = (digits + (uint)key) * ((uint)(key >> 32) | 1);
        digits ^= digits * 0x05526C56;
        digits ^= digits * 0x53A22864;
        digits = (digits + (uint)(key >> 16)) * ((uint)(key >> 24) | 1);
        return digits ^ (digits * 0x6C50B47C);
    }

    /// <summary>Permutes the lowest bits of a number, by rounds that each can be undone, and leaves the others.</summary>
    [MethodImpl(Jit.Inline)]
    public static uint Shuffle(uint number, int bits, ulong key)
    {
        var (mask, half) = ((1u << bits) - 1, (bits + 1) / 2);
        key = Hash(key, number >> bits);
        var low = ((number * ((uint)key | 1)) + (uint)(key >> 32)) & mask;
        low = (((low ^ (low >> half)) * ((uint)(key >> 12) | 1)) + (uint)(key >> 40)) & mask;
        low = (((low ^ (low >> half)) * ((uint)(key >> 22) | 1)) + (uint)(key >> 50)) & mask;
        return (number & ~mask) | (low ^ (low >> half));
    }

    [MethodImpl(Jit.Inline)]
    public static uint Reverse(uint bits)
    {
        bits = ((bits >> 1) & 0x55555555) | ((bits & 0x55555555) << 1);
        bits = ((bits >> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
        return BinaryPrimitives.ReverseEndianness(((bits >> 4) & 0x0F0F0F0F) | ((bits & 0x0F0F0F0F) << 4));
    }
}
