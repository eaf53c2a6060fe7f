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
internal sealed class ReplicatedPoints(ulong seed, bool isSobol) : ElementFunction(3, cost: 20)
{
    public const int Replicates = 16;

    public const long MaxSamples = (long)Replicates << 32;

    /// <summary>A Latin hypercube is whole after each of this many equal parts of a doubling.</summary>
    public const int HypercubeStops = 8;

    public const double CellWidth = 1.0 / (1L << 32);

    private readonly ulong mixedSeed = Scrambling.Hash(seed, 1);

    public bool IsSobol => isSobol;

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
            : Scrambling.Shuffle(Vector256.Create(point), ShuffledBits(point), ScramblingKeys.Repeat(Scrambling.Hash(key, Stretch(point))));
        var cell = Scrambling.Reverse(Scrambling.Nested(digits, ScramblingKeys.Repeat(key)))[0];
        return double.MinNative((cell + arguments[0]) * CellWidth, Lanes.BelowOne);
    }

    public override RowKernel Bind<V>(RowCall call) =>
        call.Arguments[0].IsUniform || call.Arguments[1].IsUniform ? base.Bind<V>(call) : new PointKernel(this, call);

    /// <summary>
    /// Each dimension of the hypercube is van der Corput's sequence, whose digits are those of the point's number, shuffled between
    /// one stop and the next. So it fills every cell once at each power of two, and can grow.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static int ShuffledBits(uint point) => Math.Max(BitOperations.Log2(point / HypercubeStops), 4);

    /// <summary>With the key, it picks the shuffle.</summary>
    [MethodImpl(Jit.Inline)]
    public static uint Stretch(uint point) => point >> ShuffledBits(point);

    [MethodImpl(Jit.Inline)]
    public bool Covers(long dimension) => !isSobol || dimension <= SobolSequence.Dimensions;

    [MethodImpl(Jit.Inline)]
    public ulong Key(long dimension, long replicate) => Scrambling.Hash(mixedSeed, (ulong)((dimension * Replicates) + replicate));
}
