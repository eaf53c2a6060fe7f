using System.Numerics;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Tests.Generators;

public sealed class RecurrenceTests
{
    private static readonly BigInteger Two128 = BigInteger.One << 128;

    // From R 4.2.2: RNGkind("L'Ecuyer-CMRG") on six 12345s, parallel::nextRNGStream, nextRNGSubStream and runif.
    [Theory]
    [InlineData(0, 0, new double[] { 12345, 12345, 12345, 12345, 12345, 12345 },
        new[] { 0.12701112204657714, 0.3185275653967945, 0.3091860155832701, 0.8258468629271136, 0.2216299157820229 })]
    [InlineData(1, 0, new double[] { 3692455944, 1366884236, 2968912127, 335948734, 4161675175, 475798818 },
        new[] { 0.7595818622487196, 0.9783105732613708, 0.6851358081931826, 0.27926960030758685, 0.09942954235741516 })]
    [InlineData(2, 0, new double[] { 1015873554, 1310354410, 2249465273, 994084013, 2912484720, 3876682925 },
        new[] { 0.7285097861965271, 0.9655872822837334, 0.9961841304801171, 0.11498841618131628, 0.9731454191296938 })]
    [InlineData(0, 1, new double[] { 870504860, 2641697727, 884013853, 339352413, 2374306706, 3651603887 },
        new[] { 0.07939898979733463, 0.4803395047575741, 0.8583222470551328, 0.7168104062081698, 0.1696452124245009 })]
    [InlineData(1, 1, new double[] { 3119395571, 2178405402, 1065030501, 3980307777, 2117495919, 1836828492 },
        new[] { 0.9185463264718736, 0.46415828181079655, 0.13949032826674831, 0.9799969927033817, 0.25229805230116353 })]
    public void Mrg32k3aGivesTheStreamsOfR(ulong seed, long substream, double[] state, double[] uniforms)
    {
        var generator = new Recurrence<Mrg32k3a>(seed);
        Assert.Equal(state, generator.StateAt(substream));
        var stream = generator.Substream(substream);
        Assert.Equal(uniforms, uniforms.Select(_ => stream.Next()).ToArray());
    }

    // From matrix powers in Python's exact integers.
    [Theory]
    [InlineData(1, 1000000000000000,
        new double[] { 3263047035, 3769758306, 2695152583, 1115449038, 3266736446, 2706100722 })]
    [InlineData(18446744073709551615, 4611686018427387909,
        new double[] { 3658107465, 2057825131, 1098618322, 3025735654, 1261304190, 3179480251 })]
    public void Mrg32k3aReachesFarSubstreams(ulong seed, long substream, double[] state) =>
        Assert.Equal(state, new Recurrence<Mrg32k3a>(seed).StateAt(substream));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(1_000_000_000_000_000)]
    [InlineData(long.MaxValue)]
    public void Mcg128FollowsItsDefinition(long substream)
    {
        var generator = new Recurrence<Mcg128>(7);
        var words = generator.StateAt(0).Select(BitConverter.DoubleToUInt64Bits).ToArray();
        var multiplier = BigInteger.ModPow(5, 100109, Two128);
        var state = new UInt128(words[1], words[0]) * BigInteger.ModPow(multiplier, substream * (BigInteger)Mcg128.Stride, Two128);
        var stream = generator.Substream(substream);
        for (var draw = 0; draw < 1000; draw++)
        {
            state = state * multiplier % Two128;
            Assert.Equal(((double)(state >> 76) + 0.5) / (1L << 52), stream.Next());
        }
    }

    [Fact]
    public void TwoNeighbouringSubstreamsOfMcg128DoNotFixTheThird()
    {
        const int Count = 100_000;
        var generator = new Recurrence<Mcg128>(1);
        UniformStream a = generator.Substream(0), b = generator.Substream(1), c = generator.Substream(2);

        // With a stride that is a power of two, the angle would be 0 each time.
        var mean = Enumerable.Range(0, Count).Average(_ => Math.Cos(2 * Math.PI * (a.Next() - (2 * b.Next()) + c.Next())));
        Assert.InRange(mean / Math.Sqrt(0.5 / Count), -4, 4);
    }

    [Theory]
    [InlineData("Mrg32k3a")]
    [InlineData("Mcg128")]
    public void EveryBitOfTheSeedAndOfTheIndexMatters(string name)
    {
        var kind = Enum.Parse<GeneratorKind>(name);
        var firsts = Enumerable.Range(0, 63).Select(bit => kind.Create(0).Substream(1L << bit))
            .Concat(Enumerable.Range(0, 64).Select(bit => kind.Create(1UL << bit).Substream(0)))
            .Append(kind.Create(0).Substream(0))
            .Select(stream => stream.Next());
        Assert.Equal(128, firsts.Distinct().Count());
    }

    [Theory]
    [InlineData("Mrg32k3a")]
    [InlineData("Mcg128")]
    public void LanesAgreeWithSingleStreamsAtEveryWidth(string name)
    {
        var generator = Enum.Parse<GeneratorKind>(name).Create(42);
        CompareLanes<OneLane>(generator);
        CompareLanes<Lanes128>(generator);
        CompareLanes<Lanes256>(generator);
        if (Lanes.HardwareWidth >= Lanes512.Width)
        {
            CompareLanes<Lanes512>(generator);
        }
    }

    private static unsafe void CompareLanes<V>(Generator generator) where V : struct, ILanes<V>
    {
        const long Edge = 1L << 51;
        using var arena = new RowArena(256);
        var (lanes, result, active) = (generator.CreateLanes<V>(arena), arena.NewRow(), new LaneMask(arena.NewRow()));
        var kernel = lanes.BindNext(result, active);
        var random = new Random(1);
        (long, int)[] blocks =
        [
            (0, 256), (256, 100), (356, 1), (357, 3), (999_999_999_999_999, 77), (Edge - 9, 20), (Edge - 8, 8), (Edge, 9), (1L << 62, 256),
        ];
        foreach (var (first, count) in blocks)
        {
            lanes.Seek(first, count);
            var streams = Enumerable.Range(0, count).Select(lane => generator.Substream(first + lane)).ToArray();
            for (var pass = 0; pass < 12; pass++)
            {
                for (var lane = 0; lane < arena.LaneCount; lane++)
                {
                    ((long*)active.Bits)[lane] = lane < count && random.Next(4) > 0 ? -1 : 0;
                }

                kernel.Run(Lanes.RoundUp(count));
                Assert.All(
                    Enumerable.Range(0, count).Where(lane => active[lane]), lane => Assert.Equal(streams[lane].Next(), result[lane]));
                lanes.Lane = random.Next(count);
                Assert.Equal(streams[lanes.Lane].Next(), lanes.Next());
            }
        }
    }
}
