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
    private readonly ulong* common;
    private readonly double* laneProducts;

    public PhiloxBlocks(ulong key, RowArena arena)
    {
        this.key = key;
        laneProducts = arena.Allocate(Lanes.Group);
        for (uint lane = 0; lane < Lanes.Group; lane++)
        {
            ((ulong*)laneProducts)[lane] = (ulong)Philox.Multiplier1 * lane;
        }

        common = (ulong*)arena.Allocate(5);
        roundKeys = arena.Allocate(Philox.Rounds * KeyStride);
        for (uint round = 0; round < Philox.Rounds; round++)
        {
            var exponent = round == Philox.Rounds - 1 ? BitConverter.DoubleToUInt64Bits(1) : 0;
            var keys = new Span<ulong>(roundKeys + (round * KeyStride), KeyStride);
            keys[..Lanes.Group].Fill(exponent | ((uint)key + (round * Philox.KeyStep0)));
            keys[Lanes.Group..].Fill(exponent | ((uint)(key >> 32) + (round * Philox.KeyStep1)));
        }
    }

    private interface IOpening
    {
        static abstract int RoundsDone { get; }

        /// <summary>What <see cref="Open"/> carries from one vector to the next.</summary>
        V Start(nint lane);

        /// <summary>The words after those rounds, from this lane on. Lanes are opened in order.</summary>
        void Open(nint lane, ref V state, out V word0, out V word1, out V word2, out V word3);
    }

    /// <summary>Writes the two uniforms of each lane's block, whose index is position / 2 + 1, rounded down.</summary>
    [MethodImpl(Jit.Inline)]
    public void Generate(double* substreams, Row positions, double* firsts, double* seconds, nint lanes) =>
        Generate(new AnyOpening(substreams, positions), firsts, seconds, lanes);

    /// <summary>
    /// The same for one block index, and consecutive substreams with the same high 32 bits. Three of the counter's words are then the
    /// same in all lanes, so half of the first two rounds is done once.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void GenerateAlike(long firstSubstream, ulong index, double* firsts, double* seconds, nint lanes)
    {
        uint key0 = (uint)key, key1 = (uint)(key >> 32);
        var product0 = (ulong)Philox.Multiplier0 * (uint)index;
        var product1 = (ulong)Philox.Multiplier1 * ((uint)(product0 >> 32) ^ (uint)(firstSubstream >> 32) ^ key1);
        common[0] = (product1 >> 32) ^ (key0 + Philox.KeyStep0);
        common[1] = product1;
        common[2] = product0 ^ (key1 + Philox.KeyStep1);
        common[3] = (index >> 32) ^ key0;
        common[4] = (ulong)Philox.Multiplier1 * (uint)firstSubstream;
        Generate(new CommonOpening(laneProducts, common), firsts, seconds, lanes);
    }

    [MethodImpl(Jit.Apart)]
    private void Generate<T>(T opening, double* firsts, double* seconds, nint lanes) where T : struct, IOpening
    {
        // A round takes seven cycles but issues in three, so it needs independent work beside it: as much as the registers hold.
        double* firstKeys = roundKeys + (T.RoundsDone * KeyStride), lastKeys = roundKeys + ((Philox.Rounds - 2) * KeyStride);
        var state = opening.Start(0);
        nint i = 0, stride = (typeof(V) == typeof(Lanes512) ? 4 : 2) * V.Width;
        for (; i + stride <= lanes; i += stride)
        {
            nint j = i + V.Width, k = j + V.Width, l = k + V.Width;
            V c0 = default, c1 = default, c2 = default, c3 = default, d0 = default, d1 = default, d2 = default, d3 = default;
            opening.Open(i, ref state, out var a0, out var a1, out var a2, out var a3);
            opening.Open(j, ref state, out var b0, out var b1, out var b2, out var b3);
            if (typeof(V) == typeof(Lanes512))
            {
                opening.Open(k, ref state, out c0, out c1, out c2, out c3);
                opening.Open(l, ref state, out d0, out d1, out d2, out d3);
            }

            var keys = firstKeys;
            do
            {
                TwoRounds(ref a0, ref a1, ref a2, ref a3, keys);
                TwoRounds(ref b0, ref b1, ref b2, ref b3, keys);
                if (typeof(V) == typeof(Lanes512))
                {
                    TwoRounds(ref c0, ref c1, ref c2, ref c3, keys);
                    TwoRounds(ref d0, ref d1, ref d2, ref d3, keys);
                }
            }
            while ((keys += 2 * KeyStride) < lastKeys);

            Finish(firsts + i, seconds + i, a0, a1, a2, a3, keys);
            Finish(firsts + j, seconds + j, b0, b1, b2, b3, keys);
            if (typeof(V) == typeof(Lanes512))
            {
                Finish(firsts + k, seconds + k, c0, c1, c2, c3, keys);
                Finish(firsts + l, seconds + l, d0, d1, d2, d3, keys);
            }
        }

        if (i < lanes)
        {
            GenerateRest(opening, firsts, seconds, i, lanes);
        }
    }

    /// <summary>Apart, since the compiler stops inlining in a method with much more than the loop above.</summary>
    [MethodImpl(Jit.Apart)]
    private void GenerateRest<T>(T opening, double* firsts, double* seconds, nint start, nint lanes) where T : struct, IOpening
    {
        double* firstKeys = roundKeys + (T.RoundsDone * KeyStride), lastKeys = roundKeys + ((Philox.Rounds - 2) * KeyStride);
        var state = opening.Start(start);
        for (var i = start; i < lanes; i += V.Width)
        {
            opening.Open(i, ref state, out var a0, out var a1, out var a2, out var a3);
            for (var keys = firstKeys; keys < lastKeys; keys += 2 * KeyStride)
            {
                TwoRounds(ref a0, ref a1, ref a2, ref a3, keys);
            }

            Finish(firsts + i, seconds + i, a0, a1, a2, a3, lastKeys);
        }
    }

    /// <summary>After two rounds each word is back in its own register.</summary>
    [MethodImpl(Jit.Inline)]
    private static void TwoRounds(ref V word0, ref V word1, ref V word2, ref V word3, double* keys)
    {
        word0 = V.MultiplyLow32(word0, V.FromBits(Philox.Multiplier0));
        word2 = V.MultiplyLow32(word2, V.FromBits(Philox.Multiplier1));
        word1 = V.Xor(word1, V.SwapHalves(word2), V.Load(keys));
        word3 = V.Xor(word3, V.SwapHalves(word0), V.Load(keys + Lanes.Group));

        var product0 = V.MultiplyLow32(word1, V.FromBits(Philox.Multiplier0));
        word1 = V.MultiplyLow32(word3, V.FromBits(Philox.Multiplier1));
        word3 = product0;
        var next0 = V.Xor(V.SwapHalves(word1), word2, V.Load(keys + KeyStride));
        word2 = V.Xor(V.SwapHalves(word3), word0, V.Load(keys + KeyStride + Lanes.Group));
        word0 = next0;
    }

    /// <summary>The last two rounds.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Finish(double* first, double* second, V word0, V word1, V word2, V word3, double* keys)
    {
        word0 = V.MultiplyLow32(word0, V.FromBits(Philox.Multiplier0));
        word2 = V.MultiplyLow32(word2, V.FromBits(Philox.Multiplier1));
        word1 = V.MultiplyLow32(V.Xor(word1, V.SwapHalves(word2), V.Load(keys)), V.FromBits(Philox.Multiplier0));
        word3 = V.MultiplyLow32(V.Xor(word3, V.SwapHalves(word0), V.Load(keys + Lanes.Group)), V.FromBits(Philox.Multiplier1));
        V.Store(first, Uniform(word3, word2, V.Load(keys + KeyStride)));
        V.Store(second, Uniform(word1, word0, V.Load(keys + KeyStride + Lanes.Group)));
    }

    /// <summary>
    /// <see cref="Philox.ToUniform"/> of one half of the last round. With its halves exchanged, the product already has both output
    /// words in place; the key brings the exponent of 1 with it.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static V Uniform(V product, V word, V key) =>
        V.AndXor(V.SwapHalves(product), V.FromBits(Philox.FractionBits), V.AndXor(word, V.FromBits(uint.MaxValue), key)) - Lanes.BelowOne;

    private readonly struct AnyOpening(double* substreams, Row positions) : IOpening
    {
        public static int RoundsDone => 0;

        [MethodImpl(Jit.Inline)]
        public V Start(nint lane) => 0;

        [MethodImpl(Jit.Inline)]
        public void Open(nint lane, ref V state, out V word0, out V word1, out V word2, out V word3)
        {
            word0 = V.AddBits(V.ShiftRight(positions.Load<V>(lane), 1), V.FromBits(1));
            word1 = V.SwapHalves(word0);
            word2 = V.Load(substreams + lane);
            word3 = V.SwapHalves(word2);
        }
    }

    /// <summary>The first round's products of consecutive substreams lie a fixed step apart.</summary>
    private readonly struct CommonOpening(double* laneProducts, ulong* common) : IOpening
    {
        public static int RoundsDone => 2;

        [MethodImpl(Jit.Inline)]
        public V Start(nint lane) => V.AddBits(V.Load(laneProducts), V.FromBits(common[4] + (Philox.Multiplier1 * (ulong)lane)));

        [MethodImpl(Jit.Inline)]
        public void Open(nint lane, ref V state, out V word0, out V word1, out V word2, out V word3)
        {
            word3 = V.MultiplyLow32(V.SwapHalves(state) ^ V.FromBits(common[3]), V.FromBits(Philox.Multiplier0));
            word0 = state ^ V.FromBits(common[0]);
            word1 = V.FromBits(common[1]);
            word2 = V.SwapHalves(word3) ^ V.FromBits(common[2]);
            state = V.AddBits(state, V.FromBits(Philox.Multiplier1 * (ulong)V.Width));
        }
    }
}
