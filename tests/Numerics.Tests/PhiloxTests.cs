using System.Text.Json;
using CsCheck;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Tests;

public class PhiloxTests
{
    [Fact]
    public void Blocks_match_Random123()
    {
        using var vectors = JsonDocument.Parse(File.ReadAllText("Fixtures/philox.json"));
        Assert.All(vectors.RootElement.GetProperty("cases").EnumerateArray(), known =>
        {
            ulong Pair(string name, int low) =>
                known.GetProperty(name)[low].GetUInt64() | (known.GetProperty(name)[low + 1].GetUInt64() << 32);
            Assert.Equal((Pair("output", 0), Pair("output", 2)), Philox.Block(Pair("key", 0), Pair("counter", 2), Pair("counter", 0)));
        });
    }

    [Fact]
    public void A_uniform_is_never_0_or_1()
    {
        Assert.Equal(Math.ScaleB(1, -53), Philox.ToUniform(OneLane.FromBits(0)).Value);
        Assert.Equal(1 - Math.ScaleB(1, -53), Philox.ToUniform(OneLane.FromBits(ulong.MaxValue)).Value);
    }

    [Fact]
    public void Substreams_share_no_uniform()
    {
        var streams = Enumerable.Range(0, 1024).Select(index => new Philox(7).Substream(index)).ToArray();
        var uniforms = streams.SelectMany(stream => Enumerable.Range(0, 9).Select(_ => stream.Next())).ToArray();
        Assert.Equal(uniforms.Length, uniforms.Distinct().Count());
    }

    [Fact]
    public void Lanes_read_their_own_substreams_whichever_of_them_draw() =>
        Gen.Select(Gen.ULong, Gen.Int, Gen.OneOf(8, 100, 256, 300, 512)).Check(
        drawn =>
        {
            var (seed, pattern, count) = drawn;
            CompareLanes<Lanes512>(seed, pattern, count);
            CompareLanes<Lanes256>(seed, pattern, count);
            CompareLanes<Lanes128>(seed, pattern, count);
            CompareLanes<OneLane>(seed, pattern, count);
        },
        cases: 60);

    private static void CompareLanes<V>(ulong seed, int pattern, int count) where V : struct, ILanes<V>
    {
        var random = new Random(pattern);

        // Some blocks straddle a change in the substream's high word.
        var first = random.Next(3) == 0
            ? ((long)random.Next(1, 1000) << 32) - (random.Next(2) == 0 ? 8 : 256)
            : random.NextInt64(1L << 40) * (random.Next(2) == 0 ? 8 : 256);
        using var arena = new RowArena(Lanes.RoundUp(count));
        var lanes = new Philox(seed).CreateLanes<V>(arena);
        var streams = Enumerable.Range(0, count).Select(lane => new Philox(seed).Substream(first + lane)).ToArray();
        var (result, mask) = (arena.NewRow(), new LaneMask(arena.NewRow()));
        var next = lanes.BindNext(result, mask);
        lanes.Seek(first, count);
        for (int draw = 0, drawsInStep = random.Next(6); draw < 24; draw++)
        {
            var share = draw < drawsInStep || random.Next(2) == 0 ? 1 : 0.7;
            RowRunner.Set(mask, arena.LaneCount, lane => lane < count && random.NextDouble() < share);
            next.Run(arena.LaneCount);
            foreach (var lane in Enumerable.Range(0, count).Where(lane => mask[lane]))
            {
                Assert.Equal(streams[lane].Next(), result[lane]);
            }

            if (draw >= drawsInStep && random.Next(4) == 0)
            {
                lanes.Lane = random.Next(count);
                Assert.Equal(streams[lanes.Lane].Next(), lanes.Next());
            }
        }
    }
}
