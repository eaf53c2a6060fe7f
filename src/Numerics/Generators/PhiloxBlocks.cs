using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Generators;

/// <summary><see cref="Philox.Block"/> in each lane. A counter word fills the low half of a lane; the high half is junk.</summary>
internal sealed unsafe class PhiloxBlocks<V>
    where V : struct, ILanes<V>
{
    private const int KeyStride = 2 * Lanes.Group;

    private readonly ulong key;
    private readonly double* roundKeys;
    private readonly double* common;

    public PhiloxBlocks(ulong key, RowArena arena)
    {
        this.key = key;
        common = arena.Allocate(4 * Lanes.Group);
        roundKeys = arena.Allocate(Philox.Rounds * KeyStride);
        for (uint round = 0; round < Philox.Rounds; round++)
        {
            var keys = new Span<ulong>(roundKeys + (round * KeyStride), KeyStride);
            keys[..Lanes.Group].Fill((uint)key + (round * Philox.KeyStep0));
            keys[Lanes.Group..].Fill((uint)(key >> 32) + (round * Philox.KeyStep1));
        }
    }

    private interface IOpening
    {
        static abstract int RoundsDone { get; }

        /// <summary>The words after those rounds, from this lane on.</summary>
        void Open(nint lane, out V word0, out V word1, out V word2, out V word3);
    }

    /// <summary>Writes the two uniforms of each lane's block, whose index is (position + 1) / 2.</summary>
    [MethodImpl(Jit.Inline)]
    public void Generate(double* substreams, Row positions, double* firsts, double* seconds, nint lanes) =>
        Generate(new AnyOpening(substreams, positions), firsts, seconds, lanes);

    /// <summary>
    /// Readies <see cref="GenerateAlike"/> for one block index, and substreams with the same high 32 bits as this one. Three of the
    /// counter's words are then the same in all lanes, so half of the first two rounds is done once, here.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void Aim(long substream, ulong index)
    {
        uint key0 = (uint)key, key1 = (uint)(key >> 32);
        var product0 = (ulong)Philox.Multiplier0 * (uint)index;
        var product1 = (ulong)Philox.Multiplier1 * ((uint)(product0 >> 32) ^ (uint)(substream >> 32) ^ key1);
        V.Store(common, V.FromBits((product1 >> 32) ^ (key0 + Philox.KeyStep0)));
        V.Store(common + Lanes.Group, V.FromBits(product1));
        V.Store(common + (2 * Lanes.Group), V.FromBits(product0 ^ (key1 + Philox.KeyStep1)));
        V.Store(common + (3 * Lanes.Group), V.FromBits((index >> 32) ^ key0));
    }

    [MethodImpl(Jit.Inline)]
    public void GenerateAlike(double* substreams, double* firsts, double* seconds, nint lanes) =>
        Generate(new CommonOpening(substreams, common), firsts, seconds, lanes);

    [MethodImpl(Jit.Apart)]
    private void Generate<T>(T opening, double* firsts, double* seconds, nint lanes) where T : struct, IOpening
    {
        // A round takes seven cycles but issues in three, so it needs independent work beside it.
        double* firstKeys = roundKeys + (T.RoundsDone * KeyStride), endKeys = roundKeys + (Philox.Rounds * KeyStride);
        nint i = 0;
        for (; i + (3 * V.Width) <= lanes; i += 3 * V.Width)
        {
            nint j = i + V.Width, k = j + V.Width;
            opening.Open(i, out var a0, out var a1, out var a2, out var a3);
            opening.Open(j, out var b0, out var b1, out var b2, out var b3);
            opening.Open(k, out var c0, out var c1, out var c2, out var c3);
            var keys = firstKeys;
            do
            {
                TwoRounds(ref a0, ref a1, ref a2, ref a3, keys);
                TwoRounds(ref b0, ref b1, ref b2, ref b3, keys);
                TwoRounds(ref c0, ref c1, ref c2, ref c3, keys);
            }
            while ((keys += 2 * KeyStride) < endKeys);

            Finish(firsts + i, seconds + i, a0, a1, a2, a3);
            Finish(firsts + j, seconds + j, b0, b1, b2, b3);
            Finish(firsts + k, seconds + k, c0, c1, c2, c3);
        }

        for (; i < lanes; i += V.Width)
        {
            opening.Open(i, out var a0, out var a1, out var a2, out var a3);
            for (var keys = firstKeys; keys < endKeys; keys += 2 * KeyStride)
            {
                TwoRounds(ref a0, ref a1, ref a2, ref a3, keys);
            }

            Finish(firsts + i, seconds + i, a0, a1, a2, a3);
        }
    }

    /// <summary>After two rounds each word is back in its own register.</summary>
    [MethodImpl(Jit.Inline)]
    private static void TwoRounds(ref V word0, ref V word1, ref V word2, ref V word3, double* keys)
    {
        word0 = V.MultiplyLow32(word0, V.FromBits(Philox.Multiplier0));
        word2 = V.MultiplyLow32(word2, V.FromBits(Philox.Multiplier1));
        word1 = V.Xor(word1, V.High32(word2), V.Load(keys));
        word3 = V.Xor(word3, V.High32(word0), V.Load(keys + Lanes.Group));
        var product0 = V.MultiplyLow32(word1, V.FromBits(Philox.Multiplier0));
        word1 = V.MultiplyLow32(word3, V.FromBits(Philox.Multiplier1));
        word3 = product0;
        var next0 = V.Xor(V.High32(word1), word2, V.Load(keys + KeyStride));
        word2 = V.Xor(V.High32(word3), word0, V.Load(keys + KeyStride + Lanes.Group));
        word0 = next0;
    }

    [MethodImpl(Jit.Inline)]
    private static void Finish(double* first, double* second, V word0, V word1, V word2, V word3)
    {
        var low = V.FromBits(uint.MaxValue);
        V.Store(first, Philox.ToUniform(V.Select(low, word0, V.ShiftLeft(word1, 32))));
        V.Store(second, Philox.ToUniform(V.Select(low, word2, V.ShiftLeft(word3, 32))));
    }

    private readonly struct AnyOpening(double* substreams, Row positions) : IOpening
    {
        public static int RoundsDone => 0;

        [MethodImpl(Jit.Inline)]
        public void Open(nint lane, out V word0, out V word1, out V word2, out V word3)
        {
            word0 = V.ShiftRight(V.AddBits(positions.Load<V>(lane), V.FromBits(1)), 1);
            word1 = V.High32(word0);
            word2 = V.Load(substreams + lane);
            word3 = V.High32(word2);
        }
    }

    private readonly struct CommonOpening(double* substreams, double* common) : IOpening
    {
        public static int RoundsDone => 2;

        [MethodImpl(Jit.Inline)]
        public void Open(nint lane, out V word0, out V word1, out V word2, out V word3)
        {
            var product1 = V.MultiplyLow32(V.Load(substreams + lane), V.FromBits(Philox.Multiplier1));
            word3 = V.MultiplyLow32(V.High32(product1) ^ V.Load(common + (3 * Lanes.Group)), V.FromBits(Philox.Multiplier0));
            word0 = product1 ^ V.Load(common);
            word1 = V.Load(common + Lanes.Group);
            word2 = V.High32(word3) ^ V.Load(common + (2 * Lanes.Group));
        }
    }
}
