using System.Numerics;
using System.Runtime.CompilerServices;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Designs;

/// <summary>
/// Turns a sample's uniform into its coordinate in a scrambled point set. The arguments are that uniform, the sample's number and the
/// dimension, from 1. Sample i is point i / 16 of independent replicate i mod 16. The set gives the first 32 digits and the uniform
/// the rest, or all of them past the set's dimensions, so every coordinate is uniform on its own.
/// </summary>
internal sealed unsafe class ReplicatedPoints(ulong seed, bool isSobol) : ElementFunction(3, cost: 50)
{
    public const int Replicates = 16;

    public const long MaxSamples = (long)Replicates << 32;

    /// <summary>A Latin hypercube is whole after each of this many equal parts of a doubling.</summary>
    public const int HypercubeStops = 8;

    public const double BelowOne = 1 - (1.0 / (1L << 53));

    private readonly bool isSobol = isSobol;

    public override double Apply(params ReadOnlySpan<double> arguments)
    {
        var (sample, dimension) = ((long)arguments[1], (long)arguments[2]);
        var key = Key(dimension, sample % Replicates);
        return Covers(dimension) ? Place(arguments[0], Digits((uint)(sample / Replicates), dimension, key), key) : arguments[0];
    }

    public override RowKernel Bind<V>(RowCall call) => call.Arguments[2].IsUniform ? new OneDimension(this, call) : base.Bind<V>(call);

    [MethodImpl(Jit.Inline)]
    private static double Place(double uniform, uint digits, ulong key) =>
        double.MinNative((Scrambling.Reverse(Scrambling.Nested(digits, key)) + uniform) * (1.0 / (1L << 32)), BelowOne);

    private bool Covers(long dimension) => !isSobol || dimension <= SobolSequence.Dimensions;

    [MethodImpl(Jit.Inline)]
    private ulong Key(long dimension, long replicate) =>
        Scrambling.Hash(Scrambling.Hash(seed, 1), (ulong)((dimension * Replicates) + replicate));

    /// <summary>
    /// Each dimension of the hypercube is van der Corput's sequence, whose digits are those of the point's number, shuffled between
    /// one stop and the next. So it fills every cell once at each power of two, and can grow.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private uint Digits(uint point, long dimension, ulong key) => isSobol
        ? SobolSequence.Coordinate((int)dimension, point)
        : Scrambling.Shuffle(point, Math.Max(BitOperations.Log2(point / HypercubeStops), 4), key);

    private sealed class OneDimension(ReplicatedPoints points, RowCall call) : RowKernel
    {
        [MethodImpl(Jit.Hot)]
        [SkipLocalsInit]
        public override void Run(int lanes)
        {
            Row uniforms = call.Arguments[0], samples = call.Arguments[1];
            var (dimension, active) = ((long)call.Arguments[2][0], call.Active);
            var result = call.Result.Data;
            var keys = stackalloc ulong[Replicates];
            for (var replicate = 0; replicate < Replicates; replicate++)
            {
                keys[replicate] = points.Key(dimension, replicate);
            }

            // Neighbouring lanes are replicates of one point, and share its Sobol digits.
            var (covers, shares, latest, digits) = (points.Covers(dimension), points.isSobol, -1L, 0u);
            for (var lane = 0; lane < lanes; lane++)
            {
                if (active[lane])
                {
                    var sample = double.ConvertToIntegerNative<long>(samples[lane]);
                    var (point, key) = (sample >>> 4, keys[sample & (Replicates - 1)]);
                    digits = !covers || (shares && point == latest) ? digits : points.Digits((uint)(latest = point), dimension, key);
                    result[lane] = covers ? Place(uniforms[lane], digits, key) : uniforms[lane];
                }
            }
        }
    }
}
