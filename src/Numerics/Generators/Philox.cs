using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Generators;

/// <summary>
/// Philox4x32-10 (Salmon, Moraes, Dror and Shaw 2011), keyed by the seed. Counter words 0 and 1 hold a block's index, and words 2
/// and 3 its substream, low word first. A block has two halves, output words 0 and 1, then 2 and 3, and each gives a uniform.
/// <para>
/// A substream's uniforms 2 and 3 are its block 2, 4 and 5 its block 3, and so on. Its uniforms 0 and 1 are halves of blocks 0 and 1
/// of the lower of two substreams that differ in the bit <see cref="PartnerBit"/>: the first half for that one, the second for its
/// partner. Otherwise a model with one draw would throw half of the generator's work away.
/// </para>
/// </summary>
internal sealed class Philox(ulong seed) : Generator
{
    public const int SharedUniforms = 2;
    public const int PartnerBit = 128;
    public const int Rounds = 10;
    public const uint Multiplier0 = 0xD2511F53;
    public const uint Multiplier1 = 0xCD9E8D57;
    public const uint KeyStep0 = 0x9E3779B9;
    public const uint KeyStep1 = 0xBB67AE85;
    public const ulong FractionBits = (1UL << 52) - 1;

    [MethodImpl(Jit.Hot)]
    public static (ulong First, ulong Second) Block(ulong key, ulong substream, ulong index)
    {
        uint c0 = (uint)index, c1 = (uint)(index >> 32), c2 = (uint)substream, c3 = (uint)(substream >> 32);
        uint key0 = (uint)key, key1 = (uint)(key >> 32);
        for (var round = 0; round < Rounds; round++, key0 += KeyStep0, key1 += KeyStep1)
        {
            ulong product0 = (ulong)Multiplier0 * c0, product1 = (ulong)Multiplier1 * c2;
            (c0, c1, c2, c3) = ((uint)(product1 >> 32) ^ c1 ^ key0, (uint)product1, (uint)(product0 >> 32) ^ c3 ^ key1, (uint)product0);
        }

        return (((ulong)c1 << 32) | c0, ((ulong)c3 << 32) | c2);
    }

    /// <summary>The low 52 bits pick the middle of one of 2^52 equal cells, so neither 0 nor 1 can come, and 1 - u is exact.</summary>
    [MethodImpl(Jit.Inline)]
    public static V ToUniform<V>(V bits) where V : struct, ILanes<V> => V.Select(V.FromBits(FractionBits), bits, 1) - Lanes.BelowOne;

    /// <summary>Takes the uniform at <paramref name="position"/>; at an odd one, <paramref name="spare"/> already holds it.</summary>
    [MethodImpl(Jit.Hot)]
    public static double Next(ulong key, ulong substream, ref ulong position, ref double spare)
    {
        var taken = position++;
        if ((taken & 1) == 1)
        {
            return spare;
        }

        var (first, second) = taken == 0
            ? (SharedHalf(key, substream, 0), SharedHalf(key, substream, 1))
            : Block(key, substream, (taken >> 1) + 1);
        spare = ToUniform(OneLane.FromBits(second)).Value;
        return ToUniform(OneLane.FromBits(first)).Value;
    }

    public static ulong SharedHalf(ulong key, ulong substream, ulong position)
    {
        var (first, second) = Block(key, substream & ~(ulong)PartnerBit, position);
        return (substream & PartnerBit) == 0 ? first : second;
    }

    public override UniformStream Substream(long index) => new Stream(seed, (ulong)index);

    public override LaneStreams CreateLanes<V>(RowArena arena) => new PhiloxLanes<V>(seed, arena);

    private sealed class Stream(ulong key, ulong substream) : UniformStream
    {
        private ulong position;
        private double spare;

        [MethodImpl(Jit.Hot)]
        public override double Next() => Philox.Next(key, substream, ref position, ref spare);
    }
}
