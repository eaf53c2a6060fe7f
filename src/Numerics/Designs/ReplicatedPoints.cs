using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Designs;

/// <summary>
/// Turns a sample's uniform into its coordinate in a scrambled point set. The arguments are that uniform, the sample's number and the
/// dimension, from 1. Sample i is point i / 16 of independent replicate i mod 16. The set gives the first 32 digits and the uniform
/// the rest, or all of them past the set's dimensions, so every coordinate is uniform on its own.
/// </summary>
internal sealed unsafe class ReplicatedPoints(ulong seed, bool isSobol) : ElementFunction(3, cost: 20)
{
    public const int Replicates = 16;

    public const long MaxSamples = (long)Replicates << 32;

    /// <summary>A Latin hypercube is whole after each of this many equal parts of a doubling.</summary>
    public const int HypercubeStops = 8;

    private readonly bool isSobol = isSobol;

    [MethodImpl(Jit.Hot)]
    public override double Apply(params ReadOnlySpan<double> arguments)
    {
        var (sample, dimension) = ((long)arguments[1], (long)arguments[2]);
        if (!Covers(dimension))
        {
            return arguments[0];
        }

        var (point, key) = ((uint)(sample / Replicates), Key(dimension, sample % Replicates));
        var digits = isSobol
            ? Vector256.Create(SobolSequence.Coordinate((int)dimension, point))
            : Scrambling.Shuffle(point, ShuffledBits(point), ScramblingKeys.Repeat(Scrambling.Hash(key, Stretch(point))));
        return Place(arguments[0], Scrambling.Reverse(Scrambling.Nested(digits, ScramblingKeys.Repeat(key)))[0]);
    }

    public override RowKernel Bind<V>(RowCall call) =>
        call.Arguments[2].IsUniform && !call.KeepInactive ? new OneDimension(this, call) : base.Bind<V>(call);

    [MethodImpl(Jit.Inline)]
    private static double Place(double uniform, uint cell) => double.MinNative((cell + uniform) * (1.0 / (1L << 32)), Lanes.BelowOne);

    [MethodImpl(Jit.Inline)]
    private static Vector256<double> Place(Vector256<double> uniforms, Vector256<ulong> cells)
    {
        var shift = Vector256.Create(Lanes.RoundingShift);
        var sums = (cells | shift.AsUInt64()).AsDouble() - shift + uniforms;
        return Vector256.MinNative(sums * (1.0 / (1L << 32)), Vector256.Create(Lanes.BelowOne));
    }

    /// <summary>
    /// Each dimension of the hypercube is van der Corput's sequence, whose digits are those of the point's number, shuffled between
    /// one stop and the next. So it fills every cell once at each power of two, and can grow.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static int ShuffledBits(uint point) => Math.Max(BitOperations.Log2(point / HypercubeStops), 4);

    /// <summary>With the key, it picks the shuffle.</summary>
    [MethodImpl(Jit.Inline)]
    private static uint Stretch(uint point) => point >> ShuffledBits(point);

    private bool Covers(long dimension) => !isSobol || dimension <= SobolSequence.Dimensions;

    [MethodImpl(Jit.Inline)]
    private ulong Key(long dimension, long replicate) =>
        Scrambling.Hash(Scrambling.Hash(seed, 1), (ulong)((dimension * Replicates) + replicate));

    /// <summary>Unless lanes have been moved, a group of them holds half the replicates of one point.</summary>
    private sealed class OneDimension(ReplicatedPoints points, RowCall call) : RowKernel
    {
        private readonly RowKernel laneByLane = new EachLane(points, call);

        [MethodImpl(Jit.Hot)]
        [SkipLocalsInit]
        public override void Run(int lanes)
        {
            var (uniforms, samples, dimension) = (call.Arguments[0], call.Arguments[1], (long)call.Arguments[2][0]);
            if (!points.Covers(dimension) || uniforms.IsUniform || !AreInOrder(samples, lanes))
            {
                laneByLane.Run(lanes);
                return;
            }

            Span<ulong> keys = stackalloc ulong[Replicates], shuffleKeys = stackalloc ulong[Replicates];
            for (var replicate = 0; replicate < Replicates; replicate++)
            {
                keys[replicate] = points.Key(dimension, replicate);
            }

            var (first, isSobol, stretch) = ((long)samples[0], points.isSobol, uint.MaxValue);
            var sobol = isSobol ? SobolSequence.Coordinate((int)dimension, (uint)(first / Replicates)) : 0;
            for (var lane = 0; lane < lanes; lane += Lanes.Group)
            {
                var (point, replicate) = ((uint)((first + lane) >>> 4), (int)(first + lane) & (Replicates - 1));
                Vector256<uint> digits;
                if (isSobol)
                {
                    digits = Vector256.Create(sobol ^= replicate == 0 && lane > 0 ? SobolSequence.Step((int)dimension, point) : 0);
                }
                else
                {
                    for (var k = 0; k < Replicates && stretch != Stretch(point); k++)
                    {
                        shuffleKeys[k] = Scrambling.Hash(keys[k], Stretch(point));
                    }

                    stretch = Stretch(point);
                    digits = Scrambling.Shuffle(point, ShuffledBits(point), ScramblingKeys.Load(shuffleKeys[replicate..]));
                }

                var cells = Scrambling.Reverse(Scrambling.Nested(digits, ScramblingKeys.Load(keys[replicate..])));
                double* source = uniforms.Data + lane, target = call.Result.Data + lane;
                Place(Vector256.Load(source), Vector256.WidenLower(cells)).Store(target);
                Place(Vector256.Load(source + 4), Vector256.WidenUpper(cells)).Store(target + 4);
            }
        }

        [MethodImpl(Jit.Inline)]
        private static bool AreInOrder(Row samples, int lanes)
        {
            Vector256<double> wanted = Vector256.Create(samples[0]) + Vector256<double>.Indices, differences = default;
            for (var lane = 0; lane < lanes && !samples.IsUniform; lane += 4, wanted += Vector256.Create(4.0))
            {
                differences |= Vector256.Load(samples.Data + lane) ^ wanted;
            }

            return !samples.IsUniform && (long)samples[0] % Lanes.Group == 0 && differences.AsUInt64() == Vector256<ulong>.Zero;
        }
    }
}
