using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Designs;

/// <summary>Permutations that a key picks, for a group of lanes at once. They work on whole numbers, so any hardware agrees.</summary>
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
    public static Vector256<uint> Nested(Vector256<uint> digits, ScramblingKeys keys)
    {
        digits ^= digits * 0x3D20ADEA;
        digits = (digits + keys.Low) * (keys.High | Vector256<uint>.One);
        digits ^= digits * 0x05526C56;
        digits ^= digits * 0x53A22864;
        digits = (digits + keys.From(16)) * (keys.From(24) | Vector256<uint>.One);
        return digits ^ (digits * 0x6C50B47C);
    }

    /// <summary>Permutes the lowest bits of a number, by rounds that each can be undone, and leaves the others.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector256<uint> Shuffle(Vector256<uint> number, int bits, ScramblingKeys keys)
    {
        var (mask, half, one) = (Vector256.Create((1u << bits) - 1), (bits + 1) / 2, Vector256<uint>.One);
        var low = ((number * (keys.Low | one)) + keys.High) & mask;
        low = (((low ^ (low >> half)) * (keys.From(12) | one)) + (keys.High >> 8)) & mask;
        low = (((low ^ (low >> half)) * (keys.From(22) | one)) + (keys.High >> 18)) & mask;
        return (number & ~mask) | (low ^ (low >> half));
    }

    [MethodImpl(Jit.Inline)]
    public static Vector256<uint> Reverse(Vector256<uint> bits)
    {
        bits = Vector256.ConditionalSelect(Vector256.Create(0x55555555u), bits >> 1, bits << 1);
        bits = Vector256.ConditionalSelect(Vector256.Create(0x33333333u), bits >> 2, bits << 2);
        bits = Vector256.ConditionalSelect(Vector256.Create(0x0F0F0F0Fu), bits >> 4, bits << 4);
        bits = Vector256.ConditionalSelect(Vector256.Create(0x00FF00FFu), bits >> 8, bits << 8);
        return (bits >> 16) | (bits << 16);
    }

    public static uint Reverse(uint bits) => Reverse(Vector256.Create(bits))[0];
}

/// <summary>Eight keys of 64 bits, by their halves.</summary>
internal readonly record struct ScramblingKeys(Vector256<uint> Low, Vector256<uint> High)
{
    [MethodImpl(Jit.Inline)]
    public static ScramblingKeys Repeat(ulong key) => new(Vector256.Create((uint)key), Vector256.Create((uint)(key >> 32)));

    [MethodImpl(Jit.Inline)]
    public static ScramblingKeys Load(ReadOnlySpan<ulong> keys)
    {
        Vector256<ulong> first = Vector256.Create(keys), second = Vector256.Create(keys[4..]);
        return new(Vector256.Narrow(first, second), Vector256.Narrow(first >> 32, second >> 32));
    }

    /// <summary>The 32 bits from this one up, which is from 1 to 31.</summary>
    [MethodImpl(Jit.Inline)]
    public Vector256<uint> From(int bit) => (Low >> bit) | (High << (32 - bit));
}
